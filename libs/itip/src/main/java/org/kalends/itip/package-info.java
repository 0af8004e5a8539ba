/**
 * iTIP (RFC 5546) on JSCalendar, as pure code. Events come and go without their per-user properties, and a message is
 * one JSCalendar object with a {@code method}. Messages may be applied twice and in any order.
 */
@NullMarked
package org.kalends.itip;

import org.jspecify.annotations.NullMarked;
