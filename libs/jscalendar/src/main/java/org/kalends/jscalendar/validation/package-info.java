/** Checks JSCalendar objects against a description of their types. */
@NullMarked
package org.kalends.jscalendar.validation;

import org.jspecify.annotations.NullMarked;
