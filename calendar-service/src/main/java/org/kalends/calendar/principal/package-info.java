/** People, groups, rooms and resources, and the addresses that belong to them. */
@NullMarked
package org.kalends.calendar.principal;

import org.jspecify.annotations.NullMarked;
