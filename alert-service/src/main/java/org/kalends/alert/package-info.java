@NullMarked
package org.kalends.alert;

import org.jspecify.annotations.NullMarked;
