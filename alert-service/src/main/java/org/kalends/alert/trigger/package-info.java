@NullMarked
package org.kalends.alert.trigger;

import org.jspecify.annotations.NullMarked;
