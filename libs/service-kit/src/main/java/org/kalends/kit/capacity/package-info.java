/** Shares out the heap, the processor and other scarce things, so that no user's work takes what others need. */
@NullMarked
package org.kalends.kit.capacity;

import org.jspecify.annotations.NullMarked;
