/** The commands that are clients of a running server, through its public API. */
@NullMarked
package org.kalends.standalone.client;

import org.jspecify.annotations.NullMarked;
