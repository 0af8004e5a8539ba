@NullMarked
package org.kalends.caldav.content;

import org.jspecify.annotations.NullMarked;
