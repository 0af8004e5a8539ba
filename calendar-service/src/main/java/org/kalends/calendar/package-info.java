/** The entry point of calendar-service. */
@NullMarked
package org.kalends.calendar;

import org.jspecify.annotations.NullMarked;
