@NullMarked
package org.kalends.event.feed;

import org.jspecify.annotations.NullMarked;
