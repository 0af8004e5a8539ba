package org.kalends.jscalendar.recurrence;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dmfs.rfc5545.DateTime;
import org.dmfs.rfc5545.recur.InvalidRecurrenceRuleException;
import org.dmfs.rfc5545.recur.RecurrenceRule;
import org.dmfs.rfc5545.recur.RecurrenceRuleIterator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.jscalendar.time.DateTimes;

class ExpansionPropertiesTest {
    private final Random random = new Random(Long.getLong("seed", 3));
    private final RandomRules rules = new RandomRules(random);

    @ParameterizedTest
    @CsvSource({
        "gregorian, 300", "hebrew, 50", "chinese, 25", "dangi, 5", "islamic-civil, 30", "islamic-umalqura, 20",
        "islamic-tbla, 10", "ethiopic, 30", "coptic, 10", "persian, 30", "indian, 20", "buddhist, 10"
    })
    void agreesWithTheAlgorithmAsWritten(String rscale, int cases) {
        NaiveCalendar calendar = new NaiveCalendar(rscale);
        for (int i = 0; i < cases * Integer.getInteger("effort", 1); i++) {
            String rule = rules.inCalendar(rscale);
            LocalDateTime start = rules.start();
            LocalDateTime end = start.plusSeconds(RandomRules.horizonSeconds(rule));
            assertThat(Rules.list(Rules.expand(rule, start).between(DateTimes.MIN, end)))
                    .as("%s from %s", rule, start)
                    .isEqualTo(new NaiveRule(Rules.json(rule), start, calendar).until(end));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gregorian", "hebrew", "chinese", "ethiopic"})
    void jumpingToAWindowEqualsWalkingFromTheStart(String rscale) {
        for (int i = 0; i < 200 * Integer.getInteger("effort", 1); i++) {
            String rule = rules.inCalendar(rscale);
            assertJumpsAgree(rule, rules.start(), RandomRules.horizonSeconds(rule));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29;COUNT=1500",
                "FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13;INTERVAL=3;COUNT=3000",
                "FREQ=MONTHLY;BYMONTHDAY=1,31,-31;SKIP=FORWARD;BYDAY=MO;COUNT=9000",
                "FREQ=WEEKLY;INTERVAL=9;BYDAY=MO,SU;COUNT=20000",
                "FREQ=DAILY;BYYEARDAY=366;COUNT=5000",
                "FREQ=HOURLY;INTERVAL=1001;BYHOUR=3,4;BYDAY=MO,TU,SA;COUNT=700"
            })
    void countingByWholeCyclesEqualsWalking(String rule) {
        assertJumpsAgree(rule, rules.start(), 7900L * 365 * 86_400);
    }

    private void assertJumpsAgree(String rule, LocalDateTime start, long horizon) {
        LocalDateTime end = start.plusSeconds(horizon);
        List<LocalDateTime> walked = Rules.list(Rules.expand(rule, start).between(start, end));
        for (int i = 0; i < 4; i++) {
            LocalDateTime from = i % 2 == 0
                    ? start.plusSeconds(random.nextLong(horizon))
                    : walked.get(random.nextInt(walked.size())).plusSeconds(random.nextInt(-1, 2));
            LocalDateTime to = Collections.min(List.of(end, from.plusSeconds(random.nextLong(horizon / 2))));
            assertThat(Rules.list(Rules.expand(rule, start).between(from, to)))
                    .as("%s from %s, between %s and %s", rule, start, from, to)
                    .isEqualTo(walked.stream()
                            .filter(time -> !time.isBefore(from) && !time.isAfter(to))
                            .toList());
        }
        if (walked.size() == Rules.json(rule).path("count").asInt(0)) {
            assertThat(Rules.expand(rule, start).upperBound()).as(rule).isEqualTo(walked.get(walked.size() - 1));
        }
    }

    /** These are rules on which JSCalendar and RFC 5545 say the same, and lib-recur has no known fault. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "FREQ=YEARLY",
                "FREQ=YEARLY;BYMONTH=3,11;BYDAY=-1SU,2MO",
                "FREQ=YEARLY;BYYEARDAY=1,100,-1",
                "FREQ=YEARLY;BYDAY=20MO,-3FR",
                "FREQ=MONTHLY",
                "FREQ=MONTHLY;BYMONTHDAY=-1,15,30",
                "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1",
                "FREQ=WEEKLY;BYDAY=SU,TU,SA;WKST=SU",
                "FREQ=WEEKLY;BYDAY=SU,MO;BYHOUR=8,20",
                "FREQ=DAILY",
                "FREQ=DAILY;BYMONTH=1,6;BYMINUTE=0,30",
                "FREQ=HOURLY;BYDAY=MO,WE",
                "FREQ=MINUTELY;BYSECOND=5,50",
                "FREQ=SECONDLY"
            })
    void agreesWithLibRecur(String pattern) throws InvalidRecurrenceRuleException {
        for (int i = 0; i < 20; i++) {
            String rule = pattern + ";INTERVAL=" + random.nextInt(1, 6);
            LocalDateTime start = rules.start();
            RecurrenceRuleIterator oracle = new RecurrenceRule(rule)
                    .iterator(DateTime.parse(DateTimes.format(start).replaceAll("[-:]", "")));
            List<LocalDateTime> expected = Stream.generate(
                            () -> Rules.time(oracle.nextDateTime().toString()))
                    .filter(start::isBefore)
                    .limit(40)
                    .toList();
            assertThat(Rules.list(Rules.expand(rule, start).between(start.plusSeconds(1), expected.get(39))))
                    .as("%s from %s", rule, start)
                    .isEqualTo(expected);
        }
    }
}
