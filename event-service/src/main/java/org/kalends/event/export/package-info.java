/** Events as an iCalendar or JSCalendar file. */
@NullMarked
package org.kalends.event.export;

import org.jspecify.annotations.NullMarked;
