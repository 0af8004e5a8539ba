@NullMarked
package org.kalends.alert.schedule;

import org.jspecify.annotations.NullMarked;
