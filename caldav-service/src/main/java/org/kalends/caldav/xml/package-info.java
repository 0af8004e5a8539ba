@NullMarked
package org.kalends.caldav.xml;

import org.jspecify.annotations.NullMarked;
