/** Every HTTP error, as problem details (RFC 7807). */
@NullMarked
package org.kalends.gateway.problem;

import org.jspecify.annotations.NullMarked;
