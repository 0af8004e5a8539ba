/** Who is calling: credentials, their cache, and the throttle on guessing. */
@NullMarked
package org.kalends.gateway.signin;

import org.jspecify.annotations.NullMarked;
