@NullMarked
package org.kalends.event.availability;

import org.jspecify.annotations.NullMarked;
