@NullMarked
package org.kalends.alert.push;

import org.jspecify.annotations.NullMarked;
