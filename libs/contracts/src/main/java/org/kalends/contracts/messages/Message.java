package org.kalends.contracts.messages;

import org.kalends.contracts.Service;
import org.kalends.json.Id;

/**
 * The JSON value of every Kafka record. Its key is the account id, so an account's messages stay in order.
 *
 * @param id the same on every delivery
 * @param epoch of the source's store; a message from an older one than the consumer has seen is dropped
 */
public record Message<T>(Id id, Service source, long epoch, Id accountId, T body) {}
