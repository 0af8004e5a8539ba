@NullMarked
package org.kalends.gateway.rsvp;

import org.jspecify.annotations.NullMarked;
