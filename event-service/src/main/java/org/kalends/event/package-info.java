/** The entry point of event-service. */
@NullMarked
package org.kalends.event;

import org.jspecify.annotations.NullMarked;
