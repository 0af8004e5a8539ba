@NullMarked
package org.kalends.scheduling.attachment;

import org.jspecify.annotations.NullMarked;
