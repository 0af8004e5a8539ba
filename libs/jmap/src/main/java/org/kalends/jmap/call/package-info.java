/** Runs method calls in order, with result references and creation ids. */
@NullMarked
package org.kalends.jmap.call;

import org.jspecify.annotations.NullMarked;
