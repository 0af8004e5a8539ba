/** JSCalendar 2.0 objects, held as JSON trees. */
@NullMarked
package org.kalends.jscalendar;

import org.jspecify.annotations.NullMarked;
