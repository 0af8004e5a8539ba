package org.kalends.jscalendar.validation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks the overrides and localizations of one object as if each were applied, at the cost of what it touches. */
final class PatchCheck {
    static final Set<String> BASE_ONLY = Stream.of(
                    List.of("@type", "method", "organizerCalendarAddress", "privacy", "prodId", "sentBy", "uid"),
                    List.of("recurrenceId", "recurrenceIdTimeZone", "recurrenceOverrides", "recurrenceRule"),
                    List.of("mayInviteSelf", "mayInviteOthers", "hideAttendees"),
                    CommonSchema.JMAP_ONLY)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    private final ObjectType type;
    private final ObjectNode base;
    /** Faults of the base, which every patch would otherwise repeat. */
    private final Set<Violation> inherited;

    PatchCheck(ObjectType type, ObjectNode base, List<Violation> faultsOfBase) {
        this.type = type;
        this.base = base;
        inherited = new HashSet<>(faultsOfBase);
    }

    void check(ObjectNode patch, Pointer at, List<Violation> found) {
        Patched patched = Patched.of(base);
        entries(patch, at, found)
                .forEach((pointer, value) -> forbidden(pointer, value)
                        .or(() -> patched.set(pointer, value))
                        .ifPresent(reason -> found.add(new Violation(at.child(pointer.toString()), reason))));
        List<Violation> faults = new ArrayList<>();
        type.checkChanges(patched, Pointer.ROOT, faults);
        for (Violation fault : faults) {
            List<String> path = fault.path().tokens();
            int keyLength = patched.pointerLengthIn(path);
            if (keyLength > 0 || !inherited.contains(fault)) {
                found.add(new Violation(inPatch(at, path, keyLength > 0 ? keyLength : path.size()), fault.reason()));
            }
        }
    }

    private static Map<Pointer, JsonNode> entries(ObjectNode patch, Pointer at, List<Violation> found) {
        try {
            return Patch.parse(patch).entries();
        } catch (InvalidPatchException e) {
            // Such a patch has no meaning once applied, so there is nothing more to say of it.
            found.add(new Violation(at.child(e.path()), e.reason()));
            return Map.of();
        }
    }

    private Optional<String> forbidden(Pointer pointer, JsonNode value) {
        if (BASE_ONLY.contains(pointer.first())) {
            return Optional.of("must not be patched; set it on the base object");
        }
        return Participants.changesAddress(base, pointer, value)
                ? Optional.of("must not change a participant's calendarAddress")
                : Optional.empty();
    }

    /** The patch's key is one token of the path, however many it has itself. */
    private static Pointer inPatch(Pointer patch, List<String> path, int keyLength) {
        List<String> tokens = new ArrayList<>(patch.tokens());
        tokens.add(new Pointer(path.subList(0, keyLength)).toString());
        tokens.addAll(path.subList(keyLength, path.size()));
        return new Pointer(tokens);
    }
}
