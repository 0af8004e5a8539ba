/** HTTP bodies and errors, for the gateway and the services alike. */
@NullMarked
package org.kalends.kit.http;

import org.jspecify.annotations.NullMarked;
