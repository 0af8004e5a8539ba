package org.kalends.compat;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.compat.Walk.Members;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The older spellings that have exactly one meaning today. Every client may use them. */
record OlderNames(ObjectNode current) implements Consumer<Members> {
    @Override
    public void accept(Members members) {
        ObjectNode json = members.json();
        if (members.isWhole() && members.kind() != Kind.EVENT && members.kind() != Kind.OVERRIDE) {
            json.remove(json.propertyNames().stream()
                    .filter(name -> json.path(name).isNull() && !name.contains(":"))
                    .toList());
        }
        if (members.kind() == Kind.PARTICIPANT) {
            rename(members, "sendTo", "calendarAddress", OlderNames::address);
        } else if (members.kind() == Kind.EVENT && members.isTop()) {
            event(members);
        }
    }

    private void event(Members event) {
        ObjectNode json = event.json();
        if (json.path("@type").stringValue("").equals("jsevent")) {
            json.put("@type", "Event");
        } else if (json.path("@type").stringValue("").equals("jstask")) {
            json.put("@type", "Task");
        }
        // Before the comparison with recurrenceRule, to which a rule's nulls must make no difference.
        new Walk(this).value(Kind.RULE, Pointer.of("recurrenceRules"), json.path("recurrenceRules"));
        new Walk(this).value(Kind.RULE, Pointer.of("recurrenceRule"), json.path("recurrenceRule"));
        rename(event, "recurrenceRules", "recurrenceRule", OlderNames::onlyRule);
        rename(event, "replyTo", "organizerCalendarAddress", OlderNames::address);
        rename(event, "calendarId", "calendarIds", this::calendarIds);
        for (String name : List.of("excludedRecurrenceRules", "excludedRecurrenceRule")) {
            // The second was never a standard name, but keeping it as unknown would show dates that it excludes.
            if (!saysNothing(json.path(name))) {
                throw refusal(Pointer.of(name), "cannot be kept; exclude each date in recurrenceOverrides");
            }
            json.remove(name);
        }
        if (saysNothing(json.path("timeZones"))) {
            json.remove("timeZones");
        }
        if (json.path("excluded").equals(BooleanNode.FALSE)) {
            json.remove("excluded");
        }
    }

    private static boolean saysNothing(JsonNode value) {
        return value.isMissingNode() || value.isNull() || (value.isContainer() && value.isEmpty());
    }

    /** {@code convert} gives nothing for a value without one meaning. */
    private void rename(Members members, String older, String newer, Function<JsonNode, Optional<JsonNode>> convert) {
        ObjectNode json = members.json();
        JsonNode given = json.remove(older);
        if (given == null) {
            return;
        }
        JsonNode meant = given.isNull()
                ? given
                : convert.apply(given)
                        .orElseThrow(() ->
                                refusal(members.at().child(older), "must hold exactly one value, to become " + newer));
        // A client that read both spellings writes both back. The one that it changed counts.
        JsonNode stored = members.isTop() ? current.get(newer) : null;
        if (!json.hasNonNull(newer) || (!meant.isNull() && agree(json.path(newer), stored))) {
            if (!json.has(newer) || !agree(meant, stored)) {
                json.set(newer, meant);
            }
        } else if (!meant.isNull() && !agree(meant, json.path(newer)) && !agree(meant, stored)) {
            throw refusal(members.at().child(older), "contradicts " + newer);
        }
    }

    private static boolean agree(JsonNode a, @Nullable JsonNode b) {
        Optional<CalendarAddress> address = a.stringValueOpt().flatMap(CalendarAddress::parse);
        return Json.same(a, b)
                || (b != null
                        && address.isPresent()
                        && address.equals(b.stringValueOpt().flatMap(CalendarAddress::parse)));
    }

    private static Optional<JsonNode> onlyRule(JsonNode rules) {
        if (!rules.isArray() || rules.size() > 1) {
            return Optional.empty();
        }
        return Optional.of(rules.isEmpty() ? NullNode.getInstance() : rules.path(0));
    }

    /** Of several ways to reach someone, mail is the one that iTIP uses. */
    static Optional<JsonNode> address(JsonNode methods) {
        if (methods.has("imip")) {
            return Optional.of(methods.path("imip"));
        }
        if (!methods.isObject() || methods.size() > 1) {
            return Optional.empty();
        }
        return Optional.of(methods.valueStream().findFirst().orElse(NullNode.getInstance()));
    }

    /** Naming one of the calendars that it is in does not take an event out of the others. */
    private Optional<JsonNode> calendarIds(JsonNode calendarId) {
        JsonNode stored = current.path("calendarIds");
        return calendarId
                .stringValueOpt()
                .map(id -> stored.has(id) ? stored : Json.object().put(id, true));
    }

    private static SetError refusal(Pointer path, String reason) {
        return SetError.invalidProperties(List.of(new Violation(path, reason)));
    }
}
