/** Meters that several services share, and gauges whose values come from another server. */
@NullMarked
package org.kalends.kit.metrics;

import org.jspecify.annotations.NullMarked;
