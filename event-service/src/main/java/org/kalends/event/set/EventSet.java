package org.kalends.event.set;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventId;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.event.view.Projection;
import org.kalends.event.write.EventEditor;
import org.kalends.event.write.EventRules;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.set.SetOutcome;
import org.kalends.jmap.set.SetTarget;
import org.kalends.jmap.set.SetTarget.Write;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Creates, updates and destroys events or tasks and, by their synthetic ids, single occurrences. */
public final class EventSet implements SetTarget {
    private static final String UPDATED = "updated";

    private final Access access;
    private final EventViews events;
    private final EventEditor editor;
    private final RecordReader reader;
    private final Allowance allowance;
    private final Map<Id, JsonNode> filteredParticipants = new HashMap<>();

    /** An event, and the occurrence of it that a synthetic id names. */
    private record Found(EventView view, @Nullable Occurrence occurrence) {
        ObjectNode record() {
            return occurrence == null ? view.record() : view.record(occurrence);
        }
    }

    public EventSet(Call call, Access access, EventViews events, EventEditor editor, Allowance allowance) {
        this.access = access;
        this.events = events;
        this.editor = editor;
        this.reader = new RecordReader(call, access, events);
        this.allowance = allowance;
    }

    @Override
    public Set<String> serverSetProperties() {
        return access.terms().serverSet();
    }

    @Override
    public ObjectNode normalise(ObjectNode patchObject, ObjectNode current) {
        return reader.normalise(patchObject);
    }

    @Override
    public Write create(ObjectNode record) {
        EventEditor.Checked checked = editor.create(reader.read(record, record::has));
        return new Write(result(locate(checked.result(), null), record), checked.store());
    }

    /** A task's create may read one that came before it, by its creation id. */
    @Override
    public void creating(Collection<ObjectNode> records, Runnable creates) {
        if (records.size() > 1 && records.stream().noneMatch(OlderRelations::mayNameTasks)) {
            editor.inBulk(
                    records.stream()
                            .flatMap(record -> record.path("uid").stringValueOpt().stream())
                            .toList(),
                    creates);
        } else {
            creates.run();
        }
    }

    @Override
    public List<Id> creationIdsIn(ObjectNode record) {
        return access.kind() == EntryKind.TASK ? OlderRelations.creationIdsIn(record) : List.of();
    }

    @Override
    public Optional<Update> update(Id id) {
        return find(id).map(found -> {
            editor.checkAnyChange(found.view());
            return new Update(found.record(), (patched, patch) -> update(id, found, patched, patch));
        });
    }

    private Write update(Id id, Found found, ObjectNode patched, Patch patch) {
        allowance.edit(found.view().row().event());
        EventRules.Proposal proposal = reader.read(patched.deepCopy(), patch::touches);
        Occurrence occurrence = found.occurrence();
        EventEditor.Checked checked = occurrence == null
                ? updateSeries(found, proposal, patch)
                : updateOccurrence(found, occurrence, proposal, patch);
        ObjectNode result =
                result(locate(checked.result(), occurrence == null ? null : occurrence.recurrenceId()), patched);
        // Kept lines follow an edit, and are shown only to a client that asks for them.
        if (!patch.touches(ICalendarProperty.NAME)
                && patched.has(ICalendarProperty.NAME)
                && result.has(ICalendarProperty.NAME)) {
            result.set(ICalendarProperty.NAME, patched.get(ICalendarProperty.NAME));
        }
        boolean addsThroughFilter = found.view().hidesParticipants()
                && !found.record()
                        .path(Participants.NAME)
                        .propertyNames()
                        .containsAll(patched.path(Participants.NAME).propertyNames());
        return new Write(result, () -> {
            checked.store().run();
            if (addsThroughFilter && result.has(Participants.NAME)) {
                filteredParticipants.put(id, result.path(Participants.NAME));
            }
        });
    }

    private EventEditor.Checked updateSeries(Found found, EventRules.Proposal proposal, Patch patch) {
        ObjectNode stored = found.view().shown().document();
        ObjectNode document = proposal.document();
        ICalendarProperty.keepHidden(stored, document, patch);
        // The client may have seen its own, later time, which is not to become everyone's.
        if (Json.same(found.view().document().get(UPDATED), document.get(UPDATED))) {
            document.set(UPDATED, stored.get(UPDATED));
            document.removeNulls();
        }
        return editor.update(found.view(), proposal);
    }

    private EventEditor.Checked updateOccurrence(
            Found found, Occurrence occurrence, EventRules.Proposal instance, Patch patch) {
        StoredEvent event = found.view().shown();
        ObjectNode before = found.view().instance(occurrence);
        ObjectNode after = instance.document();
        List<Violation> violations = new ArrayList<>(instance.violations());
        String ofSeries =
                "is the same for all occurrences; update " + access.terms().baseId();
        if (!instance.calendarIds().equals(event.calendarIds())) {
            violations.add(Violation.of(access.terms().collections(), ofSeries));
        }
        if (instance.isDraft() != event.isDraft()) {
            violations.add(Violation.of("isDraft", ofSeries));
        }
        if (after.remove("excluded") != null) {
            violations.add(Violation.of("excluded", "cannot be set; destroy this id to remove the occurrence"));
        }
        OccurrenceEdit edit = edit(found, occurrence);
        try {
            return editor.update(
                    found.view(),
                    new EventRules.Proposal(
                            event.calendarIds(),
                            event.isDraft(),
                            edit.change(before, after, patch, access.account().isOriginOf(event.document())),
                            violations));
        } catch (SetError error) {
            SetError.check(
                    error.violations().stream().map(edit::asSeenInOccurrence).toList());
            throw error;
        }
    }

    @Override
    public void destroy(Id id) {
        Found found = find(id).orElseThrow(
                        () -> SetError.Type.NOT_FOUND.because(access.terms().say("No event has this id")));
        StoredEvent event = found.view().shown();
        if (found.occurrence() == null || !found.view().series().isRecurring()) {
            editor.destroy(found.view());
        } else {
            allowance.edit(event);
            ObjectNode without = edit(found, found.occurrence()).remove();
            editor.updateBeyondQuota(
                            found.view(),
                            new EventRules.Proposal(event.calendarIds(), event.isDraft(), without, List.of()))
                    .store()
                    .run();
        }
    }

    /** One who adds a participant without seeing the others is always told what became of the list. */
    @Override
    public void finish(SetOutcome outcome) {
        editor.finish();
        filteredParticipants.forEach((id, participants) -> outcome.serverSet(id, Participants.NAME, participants));
    }

    private OccurrenceEdit edit(Found found, Occurrence occurrence) {
        LocalDateTime recurrenceId = occurrence.recurrenceId();
        Series series = found.view().series();

        return new OccurrenceEdit(
                found.view().shown().document().deepCopy(),
                recurrenceId,
                series.inheritedTimes(recurrenceId),
                series.ruleGenerates(recurrenceId, allowance.work()));
    }

    private Optional<Found> find(Id id) {
        EventId eventId = EventId.of(id);
        return events.find(access, eventId.storedId())
                .map(event -> locate(event, eventId.recurrenceId()))
                .filter(found -> eventId.recurrenceId() == null || found.occurrence() != null);
    }

    private Found locate(EventView view, @Nullable LocalDateTime recurrenceId) {
        return new Found(
                view,
                recurrenceId == null
                        ? null
                        : view.occurrence(recurrenceId, allowance.work()).orElse(null));
    }

    /** With the computed properties that the client sent, so that it is told only if they came out differently. */
    private ObjectNode result(Found found, ObjectNode sent) {
        Set<String> computed = Stream.of(UtcTimes.START, access.terms().utcEnd(), ICalendarProperty.DRAFT_26_NAME)
                .filter(sent::hasNonNull)
                .collect(Collectors.toSet());
        ObjectNode result = found.record();
        result.setAll(new Projection(computed, Zone.UTC)
                .apply(
                        result,
                        () -> Objects.requireNonNullElseGet(
                                found.occurrence(), found.view().series()::base)));
        return computed.contains(ICalendarProperty.DRAFT_26_NAME) ? result.without(ICalendarProperty.NAME) : result;
    }
}
