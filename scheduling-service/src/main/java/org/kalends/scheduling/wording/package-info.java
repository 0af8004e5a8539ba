@NullMarked
package org.kalends.scheduling.wording;

import org.jspecify.annotations.NullMarked;
