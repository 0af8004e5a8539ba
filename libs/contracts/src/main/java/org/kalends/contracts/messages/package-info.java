/** Kafka topics and their messages, and the snapshots that rebuild what a topic carries. */
@NullMarked
package org.kalends.contracts.messages;

import org.jspecify.annotations.NullMarked;
