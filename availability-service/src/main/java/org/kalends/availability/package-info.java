@NullMarked
package org.kalends.availability;

import org.jspecify.annotations.NullMarked;
