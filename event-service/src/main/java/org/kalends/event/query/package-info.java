/** CalendarEvent/query and /queryChanges (draft-26 sections 5.11 and 5.12). */
@NullMarked
package org.kalends.event.query;

import org.jspecify.annotations.NullMarked;
