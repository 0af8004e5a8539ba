/** What a platform needs to start, watch and stop a service. */
@NullMarked
package org.kalends.kit.lifecycle;

import org.jspecify.annotations.NullMarked;
