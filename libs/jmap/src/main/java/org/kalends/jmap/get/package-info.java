/** The standard /get method (RFC 8620 section 5.1). */
@NullMarked
package org.kalends.jmap.get;

import org.jspecify.annotations.NullMarked;
