/** Transactions, epochs and the change log, in the service's own PostgreSQL schema. */
@NullMarked
package org.kalends.kit.store;

import org.jspecify.annotations.NullMarked;
