/** People and events to try Kalends with. */
@NullMarked
package org.kalends.standalone.demo;

import org.jspecify.annotations.NullMarked;
