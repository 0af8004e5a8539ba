@NullMarked
package org.kalends.contracts.caldav;

import org.jspecify.annotations.NullMarked;
