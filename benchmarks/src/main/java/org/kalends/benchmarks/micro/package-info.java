/** JMH's benchmarks. It needs them public. */
@NullMarked
package org.kalends.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
