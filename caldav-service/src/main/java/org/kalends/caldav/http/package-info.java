@NullMarked
package org.kalends.caldav.http;

import org.jspecify.annotations.NullMarked;
