@NullMarked
package org.kalends.calendar.audit;

import org.jspecify.annotations.NullMarked;
