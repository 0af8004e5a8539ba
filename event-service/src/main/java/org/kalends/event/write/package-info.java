/** The one path by which events are written, whatever asked for the write. */
@NullMarked
package org.kalends.event.write;

import org.jspecify.annotations.NullMarked;
