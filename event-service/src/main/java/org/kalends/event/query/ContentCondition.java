package org.kalends.event.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.kalends.event.search.Searchable;
import org.kalends.event.search.TextField;
import org.kalends.event.search.TextQuery;
import org.kalends.jmap.call.Arguments;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import tools.jackson.databind.JsonNode;

/** A condition on what an event says, which one occurrence may meet and another not. */
sealed interface ContentCondition {
    boolean matches(Searchable occurrence);

    /** Whether an override can make its occurrence match differently from the series. */
    boolean affectedBy(JsonNode override);

    /** What the word index can narrow the search by. */
    default Optional<TextQuery> text() {
        return Optional.empty();
    }

    static List<ContentCondition> read(EntryKind kind, Arguments properties) {
        List<Text> texts = new ArrayList<>();
        for (TextField field : TextField.of(kind)) {
            properties.string(field.condition()).ifPresent(text -> texts.add(new Text(field, TextQuery.parse(text))));
        }
        List<ContentCondition> conditions = new ArrayList<>(texts);
        Set<TextField> people = Set.of(TextField.OWNER, TextField.ATTENDEE, TextField.PARTICIPANT, TextField.ASSIGNEE);
        properties
                .string("participationStatus")
                .ifPresent(status -> conditions.add(new Status(
                        status,
                        texts.stream()
                                .filter(text -> people.contains(text.field()))
                                .toList())));
        if (kind == EntryKind.TASK) {
            properties.string(Progress.NAME).map(HasProgress::new).ifPresent(conditions::add);
            properties.string("hasKeyword").map(HasKeyword::new).ifPresent(conditions::add);
        }
        return conditions;
    }

    private static boolean touches(JsonNode override, String... names) {
        return !Overrides.entries(override, Set.of(names)::contains).isEmpty();
    }

    record HasProgress(String progress) implements ContentCondition {
        @Override
        public boolean matches(Searchable occurrence) {
            return occurrence.progress().equals(progress);
        }

        @Override
        public boolean affectedBy(JsonNode override) {
            return touches(override, Progress.NAME, Progress.WORKFLOW_STATUS, Participants.NAME);
        }
    }

    record HasKeyword(String keyword) implements ContentCondition {
        @Override
        public boolean matches(Searchable occurrence) {
            return occurrence.hasKeyword(keyword);
        }

        @Override
        public boolean affectedBy(JsonNode override) {
            return touches(override, "keywords");
        }
    }

    record Text(TextField field, TextQuery query) implements ContentCondition {
        @Override
        public boolean matches(Searchable occurrence) {
            return occurrence.matches(field, query);
        }

        @Override
        public boolean affectedBy(JsonNode override) {
            return TextField.affectedBy(override);
        }

        @Override
        public Optional<TextQuery> text() {
            return Optional.of(query);
        }
    }

    /** Draft-04 section 5.10.1: the status of the participants whom the other conditions name, or else of anyone. */
    record Status(String status, List<Text> people) implements ContentCondition {
        @Override
        public boolean matches(Searchable occurrence) {
            return occurrence
                    .participants(each -> each.path("participationStatus")
                            .stringValue("needs-action")
                            .equals(status))
                    .filter(withStatus -> people.stream().allMatch(person -> person.matches(withStatus)))
                    .isPresent();
        }

        @Override
        public boolean affectedBy(JsonNode override) {
            return touches(override, Participants.NAME);
        }
    }
}
