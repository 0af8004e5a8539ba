/** Keeps clients that send or read slowly, or not at all, from taking what others need. */
@NullMarked
package org.kalends.gateway.slow;

import org.jspecify.annotations.NullMarked;
