@NullMarked
package org.kalends.caldav.backend;

import org.jspecify.annotations.NullMarked;
