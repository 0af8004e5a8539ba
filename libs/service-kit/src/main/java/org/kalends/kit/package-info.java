/** What every service starts from: its settings, clock and way of reporting faults. */
@NullMarked
package org.kalends.kit;

import org.jspecify.annotations.NullMarked;
