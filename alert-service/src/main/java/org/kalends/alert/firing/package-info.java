@NullMarked
package org.kalends.alert.firing;

import org.jspecify.annotations.NullMarked;
