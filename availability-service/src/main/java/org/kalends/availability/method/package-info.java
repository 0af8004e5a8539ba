@NullMarked
package org.kalends.availability.method;

import org.jspecify.annotations.NullMarked;
