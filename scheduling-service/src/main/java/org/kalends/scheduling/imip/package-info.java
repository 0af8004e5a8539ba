@NullMarked
package org.kalends.scheduling.imip;

import org.jspecify.annotations.NullMarked;
