/** The serving side of a service behind the gateway. */
@NullMarked
package org.kalends.kit.serving;

import org.jspecify.annotations.NullMarked;
