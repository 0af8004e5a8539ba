@NullMarked
package org.kalends.event.scheduling;

import org.jspecify.annotations.NullMarked;
