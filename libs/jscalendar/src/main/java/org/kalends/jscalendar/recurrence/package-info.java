/** Expands recurrence rules by the algorithm of JSCalendar section 3.3.3.1, in wall-clock time. */
@NullMarked
package org.kalends.jscalendar.recurrence;

import org.jspecify.annotations.NullMarked;
