@NullMarked
package org.kalends.event.alert;

import org.jspecify.annotations.NullMarked;
