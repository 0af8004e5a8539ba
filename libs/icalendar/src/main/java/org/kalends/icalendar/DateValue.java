package org.kalends.icalendar;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.time.DateTimes;

/** A DATE or DATE-TIME as the file has it, before its TZID is looked up. */
record DateValue(LocalDateTime local, Form form, @Nullable String tzid, int line) {
    enum Form {
        DATE,
        LOCAL,
        UTC
    }

    private static final int MAX_PARAMETERS_LENGTH = 1000;
    private static final Pattern SYNTAX = Pattern.compile(
            "(?i)(\\d{4})-?(\\d\\d)-?(\\d\\d)(?:T(\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:\\.\\d{1,9})?)?)?T?(Z)?");

    static Optional<DateValue> of(Property property) {
        return parse(property.value(), property);
    }

    /** The items of a list. Each is read with the parameters, so under absurdly long ones the list is left whole. */
    static List<String> items(Property property) {
        return property.parameters().toString().length() > MAX_PARAMETERS_LENGTH
                ? List.of(property.value())
                : property.texts().stream().filter(item -> !item.isBlank()).toList();
    }

    /** The text decides the form, as VALUE parameters are often missing or wrong. */
    static Optional<DateValue> parse(String text, Property property) {
        Matcher parts = SYNTAX.matcher(text.strip());
        if (!parts.matches() || number(parts, 1) == 0) {
            return Optional.empty();
        }
        LocalDateTime local;
        try {
            int second = number(parts, 6) == 60 ? 59 : number(parts, 6);
            local = LocalDateTime.of(
                    number(parts, 1), number(parts, 2), number(parts, 3), number(parts, 4), number(parts, 5), second);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
        boolean midnight = local.toLocalTime().equals(LocalTime.MIDNIGHT);
        if (parts.group(4) == null || (midnight && property.has("VALUE", "DATE"))) {
            return Optional.of(new DateValue(local, Form.DATE, null, property.line()));
        }
        return Optional.of(
                parts.group(7) != null
                        ? new DateValue(local, Form.UTC, null, property.line())
                        : new DateValue(
                                local, Form.LOCAL, property.parameter("TZID").orElse(null), property.line()));
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    boolean isDate() {
        return form == Form.DATE;
    }

    /** As a UTCDateTime, for the timestamps that must be in UTC whether or not they say so. */
    String asTimestamp() {
        return DateTimes.format(local) + 'Z';
    }
}
