@NullMarked
package org.kalends.contracts.scheduling;

import org.jspecify.annotations.NullMarked;
