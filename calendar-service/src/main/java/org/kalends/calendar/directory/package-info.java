/** The versioned records of principals, identities and calendars that other services copy. */
@NullMarked
package org.kalends.calendar.directory;

import org.jspecify.annotations.NullMarked;
