/** What the services say to each other. A later release may add fields, and readers skip those they do not know; anything else needs a new version in the path or topic name. */
@NullMarked
package org.kalends.contracts;

import org.jspecify.annotations.NullMarked;
