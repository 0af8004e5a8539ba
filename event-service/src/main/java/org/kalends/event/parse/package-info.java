/** CalendarEvent/parse (draft-26 section 5.13). */
@NullMarked
package org.kalends.event.parse;

import org.jspecify.annotations.NullMarked;
