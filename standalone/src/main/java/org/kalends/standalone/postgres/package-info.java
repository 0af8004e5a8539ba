/** The PostgreSQL server that an instance runs for itself, and the roles in it. */
@NullMarked
package org.kalends.standalone.postgres;

import org.jspecify.annotations.NullMarked;
