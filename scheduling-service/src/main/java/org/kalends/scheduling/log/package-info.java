@NullMarked
package org.kalends.scheduling.log;

import org.jspecify.annotations.NullMarked;
