/** What a caller sees of an event. */
@NullMarked
package org.kalends.event.view;

import org.jspecify.annotations.NullMarked;
