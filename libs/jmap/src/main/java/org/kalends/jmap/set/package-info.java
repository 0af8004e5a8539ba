/** The standard /set method (RFC 8620 section 5.3). */
@NullMarked
package org.kalends.jmap.set;

import org.jspecify.annotations.NullMarked;
