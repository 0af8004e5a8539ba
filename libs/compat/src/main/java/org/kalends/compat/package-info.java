/** Everything that older and rule-bending clients need. The services behind it see, and store, only draft-26 and JSCalendar 2.0. */
@NullMarked
package org.kalends.compat;

import org.jspecify.annotations.NullMarked;
