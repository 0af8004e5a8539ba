@NullMarked
package org.kalends.caldav.node;

import org.jspecify.annotations.NullMarked;
