/** The signed HTTP calls that the gateway makes to the services. */
@NullMarked
package org.kalends.contracts.calls;

import org.jspecify.annotations.NullMarked;
