@NullMarked
package org.kalends.contracts.availability;

import org.jspecify.annotations.NullMarked;
