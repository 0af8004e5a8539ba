/** What the service's entities share. */
@NullMarked
package org.kalends.calendar.store;

import org.jspecify.annotations.NullMarked;
