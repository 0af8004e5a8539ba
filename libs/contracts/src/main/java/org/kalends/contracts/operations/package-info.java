/** What the operator's routes for dead letters and rebuilds take and give. */
@NullMarked
package org.kalends.contracts.operations;

import org.jspecify.annotations.NullMarked;
