/** The limits that the gateway enforces, counted per replica. */
@NullMarked
package org.kalends.gateway.limits;

import org.jspecify.annotations.NullMarked;
