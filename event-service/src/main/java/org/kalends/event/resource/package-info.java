@NullMarked
package org.kalends.event.resource;

import org.jspecify.annotations.NullMarked;
