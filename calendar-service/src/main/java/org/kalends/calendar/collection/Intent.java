package org.kalends.calendar.collection;

import org.kalends.json.Id;

/** The committed plan to destroy a calendar. While it exists, event-service may have closed that calendar. */
record Intent(Id id, Id accountId, Id calendarId, Id userId) {}
