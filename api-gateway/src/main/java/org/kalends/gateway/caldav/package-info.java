@NullMarked
package org.kalends.gateway.caldav;

import org.jspecify.annotations.NullMarked;
