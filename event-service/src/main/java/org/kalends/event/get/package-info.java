/** CalendarEvent/get (draft-26 section 5.7). */
@NullMarked
package org.kalends.event.get;

import org.jspecify.annotations.NullMarked;
