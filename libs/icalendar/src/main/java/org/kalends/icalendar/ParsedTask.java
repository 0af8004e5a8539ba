package org.kalends.icalendar;

import tools.jackson.databind.node.ObjectNode;

/** A valid JSCalendar 2.0 Task, and the line of the file on which its VTODO begins. */
public record ParsedTask(ObjectNode task, int line) {}
