@NullMarked
package org.kalends.caldav.method;

import org.jspecify.annotations.NullMarked;
