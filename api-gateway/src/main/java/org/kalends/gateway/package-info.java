/** The entry point of api-gateway. */
@NullMarked
package org.kalends.gateway;

import org.jspecify.annotations.NullMarked;
