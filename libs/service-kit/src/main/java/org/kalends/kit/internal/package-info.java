/** Signed HTTP calls between the services. */
@NullMarked
package org.kalends.kit.internal;

import org.jspecify.annotations.NullMarked;
