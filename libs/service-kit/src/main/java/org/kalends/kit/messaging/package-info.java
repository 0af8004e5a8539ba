/** Kafka: out through the outbox, in through the inbox. */
@NullMarked
package org.kalends.kit.messaging;

import org.jspecify.annotations.NullMarked;
