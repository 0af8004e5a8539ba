/** What calendar-service owns and other services copy in order to authorise: principals, identities and collections. */
@NullMarked
package org.kalends.contracts.directory;

import org.jspecify.annotations.NullMarked;
