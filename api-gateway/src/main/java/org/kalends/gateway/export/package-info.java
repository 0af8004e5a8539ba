/** The download of a calendar, or of a whole account, as a file. */
@NullMarked
package org.kalends.gateway.export;

import org.jspecify.annotations.NullMarked;
