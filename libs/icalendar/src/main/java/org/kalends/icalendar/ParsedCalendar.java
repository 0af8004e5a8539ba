package org.kalends.icalendar;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a file holds. The lists are in the order of the file.
 *
 * @param name the name of the file's first calendar that has one
 * @param skipped how many of each other component the file has, by name, such as VTODO; time zones are not counted
 */
public record ParsedCalendar(
        Optional<String> name,
        List<ParsedEvent> events,
        List<Problem> problems,
        List<Repair> repairs,
        Map<String, Integer> skipped) {}
