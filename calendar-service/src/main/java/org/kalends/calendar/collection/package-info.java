/** Calendars (draft-26 section 4), and the steps that destroy one without leaving an event behind. */
@NullMarked
package org.kalends.calendar.collection;

import org.jspecify.annotations.NullMarked;
