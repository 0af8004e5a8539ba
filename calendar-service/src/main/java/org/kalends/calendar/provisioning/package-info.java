@NullMarked
package org.kalends.calendar.provisioning;

import org.jspecify.annotations.NullMarked;
