@NullMarked
package org.kalends.gateway.feed;

import org.jspecify.annotations.NullMarked;
