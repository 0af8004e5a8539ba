/** Passwords, app passwords, and checking them for the gateway. */
@NullMarked
package org.kalends.calendar.credential;

import org.jspecify.annotations.NullMarked;
