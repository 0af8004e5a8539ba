/** Keeps the copy of calendar-service's directory, and closes calendars for it. */
@NullMarked
package org.kalends.event.directory;

import org.jspecify.annotations.NullMarked;
