/** Takes events apart by who may see what: participants, overrides and per-user properties. */
@NullMarked
package org.kalends.jscalendar.parts;

import org.jspecify.annotations.NullMarked;
