@NullMarked
package org.kalends.calendar.notification;

import org.jspecify.annotations.NullMarked;
