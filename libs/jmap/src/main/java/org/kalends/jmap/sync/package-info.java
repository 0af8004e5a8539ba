/** State strings and the standard /changes method (RFC 8620 section 5.2). */
@NullMarked
package org.kalends.jmap.sync;

import org.jspecify.annotations.NullMarked;
