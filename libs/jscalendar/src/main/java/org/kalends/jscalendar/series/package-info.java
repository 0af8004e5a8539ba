/** The occurrences of an event: its rule's date-times, with overrides and time zones applied. */
@NullMarked
package org.kalends.jscalendar.series;

import org.jspecify.annotations.NullMarked;
