/** The Session resource (RFC 8620 section 2). */
@NullMarked
package org.kalends.gateway.session;

import org.jspecify.annotations.NullMarked;
