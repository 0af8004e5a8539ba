@NullMarked
package org.kalends.availability.timeline;

import org.jspecify.annotations.NullMarked;
