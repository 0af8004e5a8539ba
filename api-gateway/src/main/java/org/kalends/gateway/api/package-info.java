/** The API endpoint (RFC 8620 section 3), which splits a request among the services. */
@NullMarked
package org.kalends.gateway.api;

import org.jspecify.annotations.NullMarked;
