package org.kalends.jmap;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Why one create, update or destroy was rejected (RFC 8620 section 5.3). */
public final class SetError extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int VIOLATIONS_DESCRIBED = 10;

    public enum Type {
        ALREADY_EXISTS,
        CALENDAR_HAS_EVENT,
        FORBIDDEN,
        INVALID_PATCH,
        INVALID_PROPERTIES,

        NO_SUPPORTED_SCHEDULE_METHODS,
        NOT_FOUND,
        OVER_QUOTA,
        RATE_LIMIT,
        TASK_LIST_HAS_TASK,
        TOO_LARGE,
        WILL_DESTROY;

        public SetError because(String description) {
            return new SetError(this, description, List.of(), null, null);
        }
    }

    private final Type type;
    private final transient List<Violation> violations;
    private final transient @Nullable Id existingId;
    private final @Nullable ServiceLimit limit;

    private SetError(
            Type type,
            String description,
            List<Violation> violations,
            @Nullable Id existingId,
            @Nullable ServiceLimit limit) {
        super(description, null, false, false);
        this.type = type;
        this.violations = List.copyOf(violations);
        this.existingId = existingId;
        this.limit = limit;
    }

    public static SetError invalidProperties(List<Violation> violations) {
        String description = violations.stream()
                .limit(VIOLATIONS_DESCRIBED)
                .map(Violation::toString)
                .collect(Collectors.joining("; "));
        return new SetError(Type.INVALID_PROPERTIES, description, violations, null, null);
    }

    /** Throws {@code invalidProperties} if there is any violation. */
    public static void check(List<Violation> violations) {
        if (!violations.isEmpty()) {
            throw invalidProperties(violations);
        }
    }

    public static SetError alreadyExists(Id existingId, String description) {
        return new SetError(Type.ALREADY_EXISTS, description, List.of(), existingId, null);
    }

    /** The same error, to be counted as a refusal by that limit. */
    public SetError past(ServiceLimit exceeded) {
        return new SetError(type, String.valueOf(getMessage()), violations, existingId, exceeded);
    }

    public Optional<ServiceLimit> limit() {
        return Optional.ofNullable(limit);
    }

    public Type type() {
        return type;
    }

    public List<Violation> violations() {
        return violations;
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("type", WireNames.of(type)).put("description", getMessage());
        if (!violations.isEmpty()) {
            ArrayNode properties = json.putArray("properties");
            violations.stream().map(each -> each.path().toString()).distinct().forEach(properties::add);
        }
        if (existingId != null) {
            json.put("existingId", existingId.value());
        }
        return json;
    }
}
