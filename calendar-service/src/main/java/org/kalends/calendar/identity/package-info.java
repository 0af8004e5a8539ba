/** Participant identities (draft-26 section 3). */
@NullMarked
package org.kalends.calendar.identity;

import org.jspecify.annotations.NullMarked;
