/** The {@code kalends} command line. */
@NullMarked
package org.kalends.standalone;

import org.jspecify.annotations.NullMarked;
