/** Reads iCalendar files, as people save them, into JSCalendar. */
@NullMarked
package org.kalends.icalendar;

import org.jspecify.annotations.NullMarked;
