package org.kalends.icalendar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kalends.json.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a file holds. The lists are in the order of the file.
 *
 * @param name the name of the file's first calendar that has one
 * @param problems the events that could not be converted
 * @param repairs those made to the file as a whole, and to its events
 * @param skipped how many of each component other than events the file has, by name, such as VTODO; time zones are not
 *     counted
 * @param group the own properties of the file's first calendar, as a Group without entries
 * @param otherProblems those of the tasks, of no concern to a caller that takes only the events
 * @param otherRepairs those made to the tasks
 */
public record ParsedCalendar(
        Optional<String> name,
        List<ParsedEvent> events,
        List<Problem> problems,
        List<Repair> repairs,
        Map<String, Integer> skipped,
        ObjectNode group,
        List<ParsedTask> tasks,
        List<Problem> otherProblems,
        List<Repair> otherRepairs) {
    /** The whole file as a valid Group: its events, and then its tasks. Nested values are shared with this result. */
    public ObjectNode toGroup() {
        ObjectNode whole = Json.object().setAll(group);
        ArrayNode entries = whole.putArray("entries");
        Stream.concat(events.stream().map(ParsedEvent::event), tasks.stream().map(ParsedTask::task))
                .forEach(entry -> entries.addObject().setAll(entry).remove("version"));
        return whole;
    }
}
