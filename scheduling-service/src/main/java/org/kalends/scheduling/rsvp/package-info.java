@NullMarked
package org.kalends.scheduling.rsvp;

import org.jspecify.annotations.NullMarked;
