/** The Kafka broker that an instance runs for itself. */
@NullMarked
package org.kalends.standalone.kafka;

import org.jspecify.annotations.NullMarked;
