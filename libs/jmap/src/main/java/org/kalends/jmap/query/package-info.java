/** The standard /query and /queryChanges methods (RFC 8620 sections 5.5 and 5.6). */
@NullMarked
package org.kalends.jmap.query;

import org.jspecify.annotations.NullMarked;
