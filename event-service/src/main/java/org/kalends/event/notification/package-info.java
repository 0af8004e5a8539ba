@NullMarked
package org.kalends.event.notification;

import org.jspecify.annotations.NullMarked;
