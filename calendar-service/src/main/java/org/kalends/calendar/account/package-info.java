/** What calendars and identities share: access to an account, one default, history, and the standard methods. */
@NullMarked
package org.kalends.calendar.account;

import org.jspecify.annotations.NullMarked;
