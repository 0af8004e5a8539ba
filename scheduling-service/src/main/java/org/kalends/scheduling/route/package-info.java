@NullMarked
package org.kalends.scheduling.route;

import org.jspecify.annotations.NullMarked;
