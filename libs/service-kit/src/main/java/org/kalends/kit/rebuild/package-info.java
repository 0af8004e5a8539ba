/** Checks a service's copy of another's data against its source, and repairs it while it is in use. */
@NullMarked
package org.kalends.kit.rebuild;

import org.jspecify.annotations.NullMarked;
