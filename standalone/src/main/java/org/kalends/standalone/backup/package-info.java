/** Backing up the stores, and restoring them. */
@NullMarked
package org.kalends.standalone.backup;

import org.jspecify.annotations.NullMarked;
