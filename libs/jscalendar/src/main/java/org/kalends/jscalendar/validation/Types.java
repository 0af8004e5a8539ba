package org.kalends.jscalendar.validation;

import java.util.function.Predicate;
import org.kalends.jscalendar.time.CalendarDuration;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;

/** The types that are not objects (JSCalendar section 1.5). */
final class Types {
    static final long MAX_INT = (1L << 53) - 1;

    static final Type ANY = (value, at, found) -> {};
    static final Type BOOLEAN = where(JsonNode::isBoolean, "must be true or false");
    static final Type TRUE = where(BooleanNode.TRUE::equals, "must be true");
    static final Type OPAQUE_OBJECT = where(JsonNode::isObject, "must be an object");
    static final Type UNSIGNED_INT = integer(0, MAX_INT);
    static final Type NON_ZERO_INT =
            where(value -> Json.safeInteger(value).orElse(0) != 0, "must be an integer other than 0");

    static final Form STRING = new Form("a string", text -> true);
    static final Form NON_EMPTY_STRING = new Form("a string that is not empty", text -> !text.isEmpty());
    static final Form ID = new Form("an id: 1 to 255 of the characters A-Z, a-z, 0-9, - and _", Id::isValid);
    static final Form UTC_DATE_TIME = new Form(
            "a UTC date-time such as 2025-03-05T09:00:00Z, in the years 1 to 9999",
            text -> DateTimes.parseUtc(text).isPresent());
    static final Form LOCAL_DATE_TIME = new Form(
            "a local date-time such as 2025-03-05T09:00:00, in the years 1 to 9999",
            text -> DateTimes.parseLocal(text).isPresent());
    static final Form DURATION = new Form(
            "a duration such as P1D or PT1H30M",
            text -> CalendarDuration.parse(text).isPresent());
    static final Form SIGNED_DURATION = new Form(
            "a signed duration such as -PT15M",
            text -> CalendarDuration.parseSigned(text).isPresent());
    static final Form TIME_ZONE = new Form(
            "an IANA time zone name such as Europe/Berlin",
            text -> Zone.of(text).isPresent());
    static final Form ABSOLUTE_URI = new Form("a URI", Syntax::isUri);
    static final Form EMAIL = new Form("an email address", Syntax::isAddrSpec);
    static final Form LANGUAGE_TAG = new Form("a language tag such as en-GB", Syntax::isLanguageTag);
    static final Form TEXT_MEDIA_TYPE =
            new Form("a text media type such as text/html, with no charset but utf-8", Syntax::isTextMediaType);

    private Types() {}

    static Type where(Predicate<JsonNode> condition, String reason) {
        return (value, at, found) -> {
            if (!condition.test(value)) {
                found.add(new Violation(at, reason));
            }
        };
    }

    static Type refused(String reason) {
        return where(value -> false, reason);
    }

    static Type integer(long min, long max) {
        return where(
                value -> Json.safeInteger(value).stream().anyMatch(number -> number >= min && number <= max),
                "must be an integer from " + min + " to " + max);
    }

    static Type arrayOf(Type elements) {
        return (value, at, found) -> {
            if (!value.isArray()) {
                found.add(new Violation(at, "must be an array"));
                return;
            }
            for (int i = 0; i < value.size(); i++) {
                elements.check(value.get(i), at.child(Integer.toString(i)), found);
            }
        };
    }

    static Type nonEmptyArrayOf(Type elements) {
        Type array = arrayOf(elements);
        Type empty = refused("must have at least one entry");
        return (value, at, found) -> ((value.isArray() && value.isEmpty()) ? empty : array).check(value, at, found);
    }
}
