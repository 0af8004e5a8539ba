package org.kalends.event.resource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.caldav.ResourceWrite;
import org.kalends.event.account.Access;
import org.kalends.event.scheduling.ImplicitScheduling;
import org.kalends.event.store.Candidates;
import org.kalends.event.view.EventView;
import org.kalends.event.write.EventEditor;
import org.kalends.event.write.EventRules;
import org.kalends.jmap.SetError;
import org.kalends.jmap.set.Storable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** One PUT, DELETE or MOVE of a resource, as edits of its entries on the one write path. */
final class ResourceEdit {
    private static final int MAX_NAME_OCTETS = 255;

    private final ResourceWrites with;
    private final OpenCollection in;
    private final Access access;
    private final ResourceWrite write;
    private final ImplicitScheduling scheduling;
    private final EventEditor editor;
    private final long counter;

    ResourceEdit(ResourceWrites with, OpenCollection in, ResourceWrite write) {
        this.with = with;
        this.in = in;
        this.access = in.access();
        this.write = write;
        WorkBudget budget = new WorkBudget(with.limits().maxRecurrenceSteps());
        scheduling = with.schedulers().implicit(access, declines(write), budget);
        editor = with.writePath().edit(access, scheduling, budget, Set.of());
        counter =
                with.changeLog().lastCounter(access.accountId(), access.terms().type());
    }

    /** A single instance that gives way to its series is not declined by that. */
    private static boolean declines(ResourceWrite write) {
        return write.put() != null
                ? write.put().entries().stream().allMatch(entry -> entry.has("recurrenceId"))
                : write.delete() != null && write.delete().reply();
    }

    /** Returns what a PUT has left, if its writer may read that. */
    @Nullable
    Resource run() {
        Optional<Resources.Found> current = expect(in, write.place());
        if (write.put() != null) {
            return put(current, write.put());
        }
        if (write.move() != null) {
            move(current.orElseThrow(), write.move());
        } else {
            remove(current.orElseThrow());
        }
        editor.finish();
        return null;
    }

    private Optional<Resources.Found> expect(OpenCollection collection, ResourceWrite.Place place) {
        Optional<Resources.Found> current =
                collection.isReadable() ? with.resources().named(collection, place.name()) : Optional.empty();
        if (!current.map(found -> found.resource().etag()).equals(Optional.ofNullable(place.etag()))) {
            throw new ResourceWrites.Refused(ResourceWrite.Status.CHANGED, "The resource has changed", null);
        }
        return current;
    }

    private @Nullable Resource put(Optional<Resources.Found> current, ResourceWrite.Put put) {
        String uid = put.entries().get(0).path("uid").asString("");
        put.entries().forEach(Storable::check);
        List<EventView> before = current.map(Resources.Found::views).orElse(List.of());
        if (current.isEmpty()) {
            refuseTaken(uid);
        }
        Map<Optional<String>, ObjectNode> wanted = new LinkedHashMap<>();
        put.entries().forEach(entry -> wanted.put(entry.path("recurrenceId").stringValueOpt(), entry));
        for (EventView view : before) {
            ObjectNode entry = wanted.remove(view.shown().recurrenceId());
            if (entry == null) {
                editor.destroy(view);
            } else {
                update(view, view.calendarIds(), KeptParts.ofUpdate(access, view, entry));
            }
        }
        Set<Id> calendarIds = before.isEmpty() ? Set.of(in.id()) : before.get(0).calendarIds();
        for (ObjectNode entry : wanted.values()) {
            editor.create(new EventRules.Proposal(calendarIds, false, KeptParts.ofCreate(access, entry), List.of()))
                    .store()
                    .run();
        }
        if (current.isEmpty()) {
            name(in, uid, write.place().name(), false);
        }
        resend(before, put.resendTo());
        editor.finish();
        return in.isReadable()
                ? with.resources()
                        .named(in, write.place().name())
                        .map(Resources.Found::resource)
                        .orElse(null)
                : null;
    }

    private void resend(List<EventView> views, List<String> addresses) {
        Set<CalendarAddress> guests = addresses.stream()
                .flatMap(each -> CalendarAddress.parse(each).stream())
                .collect(Collectors.toSet());
        for (EventView old : guests.isEmpty() ? List.<EventView>of() : views) {
            with.views().find(access, old.id()).ifPresent(view -> {
                editor.touch(view);
                scheduling.resend(view.row().event(), guests);
            });
        }
    }

    /** Single instances of one uid may stand side by side in an account, and so the write path would not refuse them. */
    private void refuseTaken(String uid) {
        with.views().scan(access, new Candidates(Instant.MIN, Instant.MAX, Set.of(), uid, List.of()), other -> {
            Id holder = other.calendarIds().contains(in.id()) && in.isReadable()
                    ? in.id()
                    : other.calendarIds().stream()
                            .filter(access.readableCalendars()::contains)
                            .findFirst()
                            .orElseThrow();
            throw conflict(new OpenCollection(access, holder), uid);
        });
    }

    private ResourceWrites.Refused conflict(OpenCollection holder, String uid) {
        String name = requireNonNull(with.names().of(holder.ref(), List.of(uid)).get(uid));
        return new ResourceWrites.Refused(
                ResourceWrite.Status.UID_CONFLICT,
                "Another resource in the account has this UID",
                new ResourceWrite.Place(holder.ref(), name, null));
    }

    private void update(EventView view, Set<Id> calendarIds, ObjectNode document) {
        // CalDAV has no drafts, and one who changes the attendees there means to invite them.
        boolean isDraft = view.shown().isDraft()
                && Participants.everywhere(document)
                        .keySet()
                        .equals(Participants.everywhere(view.document()).keySet());
        editor.update(view, new EventRules.Proposal(calendarIds, isDraft, document, List.of()))
                .store()
                .run();
    }

    private void refile(EventView view, Set<Id> calendarIds) {
        update(view, calendarIds, KeptParts.ofRefiled(access, view, calendarIds));
    }

    /** An event that is in other calendars too stays in those. */
    private void remove(Resources.Found resource) {
        for (EventView view : resource.views()) {
            if (view.personal().calendarIds().size() == 1) {
                editor.destroy(view);
            } else {
                Set<Id> others = new LinkedHashSet<>(view.calendarIds());
                others.remove(in.id());
                refile(view, others);
            }
        }
    }

    private void move(Resources.Found source, ResourceWrite.Move move) {
        OpenCollection to = OpenCollection.of(access, move.to().collection().id())
                .orElseThrow(ResourceWrites.Refused::noCollection);
        boolean isRename = to.id().equals(in.id());
        // RFC 4791 section 5.3.2.1: nothing overwrites a resource that has another UID.
        expect(to, move.to()).filter(other -> !other.uid().equals(source.uid())).ifPresent(other -> {
            throw new ResourceWrites.Refused(
                    ResourceWrite.Status.UID_CONFLICT, "The resource at the Destination has another UID", move.to());
        });
        boolean isThere =
                source.views().stream().anyMatch(view -> view.calendarIds().contains(to.id()));
        if (move.keep() && (isThere || access.kind() == EntryKind.TASK)) {
            throw conflict(isThere ? to : in, source.uid());
        }
        for (EventView view : source.views()) {
            Set<Id> calendarIds = new LinkedHashSet<>(view.calendarIds());
            if (!move.keep()) {
                calendarIds.remove(in.id());
            }
            calendarIds.add(to.id());
            if (isThere) {
                editor.touch(view);
            }
            if (!isRename) {
                refile(view, calendarIds);
            }
        }
        name(to, source.uid(), move.to().name(), isThere);
    }

    private void name(OpenCollection collection, String uid, String name, boolean isThere) {
        Set<String> others = with.names().uidsFor(collection.ref(), List.of(name));
        others.remove(uid);
        // One that the writer cannot see may have it.
        if (ResourceNames.reservedFor(name).filter(others::contains).isPresent()
                || !with.entries().withUids(collection.ref(), others).isEmpty()) {
            throw SetError.Type.FORBIDDEN.because("You may not use this name here");
        }
        if (name.getBytes(UTF_8).length > MAX_NAME_OCTETS && !name.equals(ResourceNames.byDefault(uid))) {
            throw SetError.Type.FORBIDDEN.because(
                    "The name of a resource may have at most " + MAX_NAME_OCTETS + " octets");
        }
        with.names().assign(collection.ref(), uid, name, isThere, counter);
    }
}
