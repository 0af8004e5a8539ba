@NullMarked
package org.kalends.scheduling;

import org.jspecify.annotations.NullMarked;
