package org.kalends.jscalendar.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kalends.jscalendar.Events;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.series.Span;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes a valid event at random, by moving its own names and values about and by planting awkward ones. */
class MutationTest {
    private static final JsonNode AWKWARD = Events.json("""
            'v':[null,true,false,0,1,-1,2.0,1.5,0e999999999,1e999999999,1e-999999999,9007199254740991,-9007199254740991,
              1e2,60,366,'','~','5L','13','0001-01-01T00:00:00','9999-12-31T23:59:59','P2900000D','PT0S','secondly',
              'yearly','weekly','chinese','gregorian','backward','AbsoluteTrigger',[],{},[null],[[]],[53],{'':{}}]""").path("v");
    private static final LocalDateTime ID = LocalDateTime.of(2025, 4, 1, 9, 0);

    private final Random random = new Random(Long.getLong("seed", 5));
    private final List<Pointer> places = new ArrayList<>();
    private final ObjectNode sample = Samples.full();

    MutationTest() {
        collect(sample, Pointer.ROOT);
    }

    private void collect(JsonNode node, Pointer at) {
        List<String> tokens = node.isArray()
                ? IntStream.range(0, node.size()).mapToObj(Integer::toString).toList()
                : List.copyOf(node.propertyNames());
        for (String token : tokens) {
            places.add(at.child(token));
            collect(Pointer.step(node, token), at.child(token));
        }
    }

    private Pointer place() {
        return places.get(random.nextInt(places.size()));
    }

    private ObjectNode randomPatch() {
        ObjectNode patch = Json.object();
        for (int i = random.nextInt(2); i < 2; i++) {
            Pointer target = random.nextInt(5) == 0 ? place().child(place().last()) : place();
            patch.set(
                    target.toString(),
                    switch (random.nextInt(4)) {
                        case 0 -> NullNode.getInstance();
                        case 1 -> sample.at("/" + place());
                        default -> AWKWARD.get(random.nextInt(AWKWARD.size()));
                    });
        }
        return patch;
    }

    private static Optional<ObjectNode> applied(ObjectNode patch, ObjectNode event) {
        try {
            return Optional.of(Patch.parse(patch).applyTo(event, Patch.Dialect.JSCALENDAR));
        } catch (InvalidPatchException e) {
            return Optional.empty();
        }
    }

    @Test
    void nothingMakesTheValidatorThrowAndWhateverItPassesExpands() {
        int passed = 0;
        for (int i = 0; i < 2000 * Integer.getInteger("effort", 1); i++) {
            ObjectNode event = applied(randomPatch(), sample).orElse(sample);
            if (!event.equals(sample) && EventValidator.validate(event).isEmpty()) {
                passed++;
                expand(Series.of(event));
            }
        }
        assertThat(passed).isGreaterThan(100);
    }

    private static void expand(Series series) {
        WorkBudget budget = new WorkBudget(20_000);
        Span span = series.span(budget);
        try {
            Iterator<Occurrence> occurrences = series.occurrences(Instant.MIN, Instant.MAX, Zone.UTC, budget);
            for (int i = 0; i < 5 && occurrences.hasNext(); i++) {
                Occurrence occurrence = occurrences.next();
                assertThat(occurrence.start()).isBetween(span.first(), span.last());
                assertThat(series.instance(occurrence).has("recurrenceRule")).isFalse();
            }
        } catch (BudgetExceededException e) {
            assertThat(budget.spent()).isEqualTo(20_000);
        }
    }

    @Test
    void checkingWhatAPatchTouchesEqualsCheckingTheWholeInstance() {
        ObjectNode base = sample.deepCopy().remove(List.of("recurrenceRule", "recurrenceOverrides", "localizations"));
        for (int i = 0; i < 2000 * Integer.getInteger("effort", 1); i++) {
            ObjectNode patch = randomPatch();
            ObjectNode event = base.deepCopy();
            event.putObject("recurrenceOverrides").set(DateTimes.format(ID), patch);
            List<Violation> found = EventValidator.validate(event);
            if (found.stream().noneMatch(violation -> violation.reason().matches("must not (be patched|change).*"))) {
                Optional<List<Violation>> whole = applied(patch, base).map(instance -> {
                    List<Violation> faults = new ArrayList<>();
                    EventSchema.EVENT.check(instance, Pointer.ROOT, faults);
                    return faults;
                });
                assertThat(found.stream()
                                .allMatch(violation -> violation.reason().startsWith("must end")))
                        .as("%s gave %s", patch, found)
                        .isEqualTo(whole.equals(Optional.of(List.of())));
            }
        }
    }
}
