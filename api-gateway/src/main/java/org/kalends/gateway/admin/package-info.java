/** The admin API's way in. calendar-service answers it. */
@NullMarked
package org.kalends.gateway.admin;

import org.jspecify.annotations.NullMarked;
