/** CalendarEvent/set (draft-26 section 5.9). */
@NullMarked
package org.kalends.event.set;

import org.jspecify.annotations.NullMarked;
