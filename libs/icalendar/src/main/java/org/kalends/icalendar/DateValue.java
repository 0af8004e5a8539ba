package org.kalends.icalendar;

import java.time.DateTimeException;
import java.time.LocalDate;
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
            "(?i)(\\d{4})-?(\\d\\d)-?(\\d\\d)(?:[T ](\\d\\d):?(\\d\\d)(?::?(\\d\\d)(?:\\.\\d{1,9})?)?([+-][01]\\d(?::?[0-5]\\d)?)?)?T?(Z)?");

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
            LocalDate day = LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
            boolean endOfDay = number(parts, 4) == 24 && number(parts, 5) == 0 && second == 0;
            local = endOfDay
                    ? DateTimes.clamp(day.plusDays(1).atStartOfDay())
                    : day.atTime(number(parts, 4), number(parts, 5), second);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
        boolean midnight = local.toLocalTime().equals(LocalTime.MIDNIGHT);
        if (parts.group(4) == null || (midnight && property.has("VALUE", "DATE"))) {
            return Optional.of(new DateValue(local, Form.DATE, null, property.line()));
        }
        // An offset, as ISO 8601 allows, stands for a zone of that name.
        Optional<String> offset = Optional.ofNullable(parts.group(7)).map(found -> "UTC" + found);
        if (parts.group(8) != null || offset.flatMap(ZoneNames::offset).equals(Optional.of(0))) {
            return Optional.of(new DateValue(local, Form.UTC, null, property.line()));
        }
        return Optional.of(new DateValue(
                local, Form.LOCAL, property.parameter("TZID").or(() -> offset).orElse(null), property.line()));
    }

    private static int number(Matcher parts, int group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    boolean isDate() {
        return form == Form.DATE;
    }

    /** As a UTCDateTime, for the timestamps that must be in UTC whether or not they say so. */
    String asTimestamp() {
        int offset = Optional.ofNullable(tzid).flatMap(ZoneNames::offset).orElse(0);
        return DateTimes.format(local.minusSeconds(offset)) + 'Z';
    }
}
