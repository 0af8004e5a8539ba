@NullMarked
package org.kalends.caldav;

import org.jspecify.annotations.NullMarked;
