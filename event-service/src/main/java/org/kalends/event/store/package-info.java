/** Stored events and their indexes. */
@NullMarked
package org.kalends.event.store;

import org.jspecify.annotations.NullMarked;
