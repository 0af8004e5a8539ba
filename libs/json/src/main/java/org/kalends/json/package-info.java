/** The JSON ground that JMAP and JSCalendar share: I-JSON, ids, pointers and patches. */
@NullMarked
package org.kalends.json;

import org.jspecify.annotations.NullMarked;
