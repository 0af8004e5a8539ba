@NullMarked
package org.kalends.benchmarks;

import org.jspecify.annotations.NullMarked;
