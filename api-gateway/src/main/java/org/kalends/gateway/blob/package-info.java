/** Upload and download (RFC 8620 section 6). */
@NullMarked
package org.kalends.gateway.blob;

import org.jspecify.annotations.NullMarked;
