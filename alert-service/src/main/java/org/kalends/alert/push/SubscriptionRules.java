package org.kalends.alert.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.calls.ApplicationServerKeys;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Caller;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks what a client asks for (RFC 8620 section 7.2), and fills in the server's part. Each method throws a {@link SetError}. */
@Component
final class SubscriptionRules {
    private static final int MAX_TEXT_LENGTH = 255;
    private static final int MAX_TYPES = 100;
    private static final int CODE_OCTETS = 16;

    private final SecureRandom random = new SecureRandom();
    private final AddressRule addresses;
    private final PushSettings settings;
    private final PushLimits limits;

    SubscriptionRules(AddressRule addresses, PushSettings settings, PushLimits limits) {
        this.addresses = addresses;
        this.settings = settings;
        this.limits = limits;
    }

    PushSubscription created(
            ObjectNode record, Caller.Credential credential, ApplicationServerKeys.Key vapidKey, Instant now) {
        List<Violation> violations = unknownProperties(record);
        if (!isShortText(record.path("deviceClientId"))) {
            violations.add(
                    Violation.of("deviceClientId", "must be a string of 1 to " + MAX_TEXT_LENGTH + " characters"));
        }
        String url = record.path("url").stringValueOpt().orElse("");
        addresses.fault(url).ifPresent(fault -> violations.add(Violation.of("url", fault)));
        Optional<ClientKeys> keys = ClientKeys.parse(record.path("keys"), violations);
        if (record.hasNonNull("verificationCode")) {
            violations.add(Violation.of("verificationCode", "must be null until the server has pushed it"));
        }
        Optional<Instant> expires = expires(record, violations);
        if (expires.filter(time -> !time.isAfter(now)).isPresent()) {
            violations.add(Violation.of("expires", "must be in the future"));
        }
        List<String> types = types(record, violations);
        SetError.check(violations);

        byte[] code = new byte[CODE_OCTETS];
        random.nextBytes(code);
        return new PushSubscription(
                Id.random('w'),
                credential.id(),
                record.path("deviceClientId").stringValue(),
                url,
                keys.orElse(null),
                vapidKey.applicationServerKey(),
                HexFormat.of().formatHex(code),
                new PushSubscription.Terms(
                        false, granted(expires, credential, vapidKey.retiredAt(), now), end(credential), types));
    }

    void checkRoom(int existing, long createdInLastHour) {
        if (existing >= limits.maxPushSubscriptions()) {
            throw SetError.Type.OVER_QUOTA
                    .because("A user may have " + limits.maxPushSubscriptions()
                            + " push subscriptions over all credentials (maxPushSubscriptions)")
                    .past(ServiceLimit.MAX_PUSH_SUBSCRIPTIONS);
        }
        if (createdInLastHour >= limits.pushSubscriptionsPerHour()) {
            throw SetError.Type.RATE_LIMIT
                    .because("A user may create " + limits.pushSubscriptionsPerHour()
                            + " push subscriptions in an hour (pushSubscriptionsPerHour)")
                    .past(ServiceLimit.PUSH_SUBSCRIPTIONS_PER_HOUR);
        }
    }

    /** An update ties the subscription to the token that makes it: a fresh one shows that the session has gone on. */
    PushSubscription updated(
            PushSubscription before,
            ObjectNode patched,
            Caller.Credential credential,
            ApplicationServerKeys vapidKeys,
            Instant now) {
        List<Violation> violations = unknownProperties(patched);
        requireSame("deviceClientId", isText(patched.path("deviceClientId"), before.deviceClientId()), violations);
        requireSame("url", isText(patched.path("url"), before.url()), violations);
        requireSame(
                "keys",
                ClientKeys.parse(patched.path("keys"), violations).equals(Optional.ofNullable(before.keys())),
                violations);
        boolean verified = isText(patched.path("verificationCode"), before.verificationCode());
        if (!verified
                && (patched.hasNonNull("verificationCode") || before.terms().verified())) {
            violations.add(Violation.of("verificationCode", "is not the code that was pushed"));
        }
        Optional<Instant> expires = expires(patched, violations);
        List<String> types = types(patched, violations);
        SetError.check(violations);

        Instant keyRetires = vapidKeys.keys().stream()
                .filter(key -> key.applicationServerKey().equals(before.vapidKey()))
                .findFirst()
                .map(ApplicationServerKeys.Key::retiredAt)
                .orElse(null);
        return before.with(new PushSubscription.Terms(
                verified, granted(expires, credential, keyRetires, now), end(credential), types));
    }

    /** A credential with an expiry of its own ends the subscription anyway, so then the lifetime is not bounded. */
    private @Nullable Instant granted(
            Optional<Instant> asked, Caller.Credential credential, @Nullable Instant keyRetires, Instant now) {
        Instant longest = credential.expires() == null ? now.plus(settings.maxLifetime()) : null;
        return Stream.of(asked, Optional.ofNullable(longest), Optional.ofNullable(keyRetires))
                .flatMap(Optional::stream)
                .min(Instant::compareTo)
                .map(time -> time.truncatedTo(ChronoUnit.SECONDS))
                .orElse(null);
    }

    private @Nullable Instant end(Caller.Credential credential) {
        Instant expires = credential.expires();
        Instant latest = DateTimes.MAX.toInstant(ZoneOffset.UTC);
        return expires == null
                ? null
                : (expires.isAfter(latest) ? latest : expires).plus(settings.oidcRefreshLifetime());
    }

    private static List<Violation> unknownProperties(ObjectNode record) {
        return record.propertyNames().stream()
                .filter(name -> !PushSubscription.PROPERTIES.contains(name))
                .map(name -> Violation.of(name, "is not a property of a PushSubscription"))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static void requireSame(String property, boolean isSame, List<Violation> violations) {
        if (!isSame) {
            violations.add(Violation.of(property, "cannot be changed; destroy the subscription and create another"));
        }
    }

    private static Optional<Instant> expires(ObjectNode record, List<Violation> violations) {
        Optional<Instant> expires = record.path("expires").stringValueOpt().flatMap(DateTimes::parseUtcDate);
        if (expires.isEmpty() && record.hasNonNull("expires")) {
            violations.add(Violation.of("expires", "must be null or a UTCDate"));
        }
        return expires;
    }

    /** Any name will do, since a client may ask every server for the same types. */
    private static @Nullable List<String> types(ObjectNode record, List<Violation> violations) {
        JsonNode types = record.path("types");
        if (types.isArray()
                && types.size() <= MAX_TYPES
                && types.valueStream().allMatch(SubscriptionRules::isShortText)) {
            return types.valueStream().map(JsonNode::stringValue).toList();
        }
        if (record.hasNonNull("types")) {
            violations.add(Violation.of("types", "must be null or an array of at most " + MAX_TYPES + " type names"));
        }
        return null;
    }

    private static boolean isShortText(JsonNode value) {
        return value.isString()
                && !value.stringValue().isEmpty()
                && value.stringValue().length() <= MAX_TEXT_LENGTH;
    }

    /** In constant time, as the text may be a secret. */
    private static boolean isText(JsonNode value, String expected) {
        return value.isString() && MessageDigest.isEqual(value.stringValue().getBytes(UTF_8), expected.getBytes(UTF_8));
    }
}
