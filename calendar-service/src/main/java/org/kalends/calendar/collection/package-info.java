/** Calendars (draft-26 section 4) and task lists, and the steps that destroy one without leaving anything behind. */
@NullMarked
package org.kalends.calendar.collection;

import org.jspecify.annotations.NullMarked;
