@NullMarked
package org.kalends.availability.meeting;

import org.jspecify.annotations.NullMarked;
