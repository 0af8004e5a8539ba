package org.kalends.calendar.collection;

import org.kalends.json.Id;

/** The committed plan to destroy a collection. While it exists, event-service may have closed that collection. */
record Intent(Id id, Id accountId, Id collectionId, Id userId) {}
