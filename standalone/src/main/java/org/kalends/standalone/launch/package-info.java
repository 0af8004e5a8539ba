/** Starts the services and what they stand on, wires them together and stops them again. */
@NullMarked
package org.kalends.standalone.launch;

import org.jspecify.annotations.NullMarked;
