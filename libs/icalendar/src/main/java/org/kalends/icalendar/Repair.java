package org.kalends.icalendar;

/** A fault of the file that was worked round. Faults of one kind share a message, so that they can be counted. */
public record Repair(int line, String message) {}
