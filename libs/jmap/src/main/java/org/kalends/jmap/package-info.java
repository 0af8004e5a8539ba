/** The JMAP envelope and its errors (RFC 8620 section 3). */
@NullMarked
package org.kalends.jmap;

import org.jspecify.annotations.NullMarked;
