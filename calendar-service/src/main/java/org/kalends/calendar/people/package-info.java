@NullMarked
package org.kalends.calendar.people;

import org.jspecify.annotations.NullMarked;
