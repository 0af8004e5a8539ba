@NullMarked
package org.kalends.jscalendar.wording;

import org.jspecify.annotations.NullMarked;
