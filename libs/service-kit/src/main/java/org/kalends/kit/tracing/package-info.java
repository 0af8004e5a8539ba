/** One trace for a request, across HTTP, the outbox and Kafka. */
@NullMarked
package org.kalends.kit.tracing;

import org.jspecify.annotations.NullMarked;
