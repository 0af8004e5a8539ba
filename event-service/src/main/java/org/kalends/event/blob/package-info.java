/** Binary data (RFC 8620 section 6), and its use as attachments. */
@NullMarked
package org.kalends.event.blob;

import org.jspecify.annotations.NullMarked;
