/** The admin API, which docs/admin.md describes. The gateway has checked the admin token. */
@NullMarked
package org.kalends.calendar.admin;

import org.jspecify.annotations.NullMarked;
