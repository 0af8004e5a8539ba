/** Date-times, durations and time zones, as JSCalendar defines them. */
@NullMarked
package org.kalends.jscalendar.time;

import org.jspecify.annotations.NullMarked;
