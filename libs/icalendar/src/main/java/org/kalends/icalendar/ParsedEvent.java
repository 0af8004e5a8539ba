package org.kalends.icalendar;

import tools.jackson.databind.node.ObjectNode;

/** A valid JSCalendar 2.0 Event, and the line of the file on which its VEVENT begins. */
public record ParsedEvent(ObjectNode event, int line) {}
