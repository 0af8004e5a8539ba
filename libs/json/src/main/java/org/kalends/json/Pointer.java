package org.kalends.json;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A JSON Pointer (RFC 6901), written without its leading slash as in patches and in {@code invalidProperties}. */
public record Pointer(List<String> tokens) {
    public static final Pointer ROOT = new Pointer(List.of());

    private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");
    private static final Pattern ARRAY_INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

    public Pointer {
        tokens = List.copyOf(tokens);
    }

    public static Pointer of(String... tokens) {
        return new Pointer(List.of(tokens));
    }

    /** Empty if a tilde is not followed by 0 or 1. */
    public static Optional<Pointer> parse(String path) {
        if (BAD_ESCAPE.matcher(path).find()) {
            return Optional.empty();
        }
        return Optional.of(new Pointer(Arrays.stream(path.split("/", -1))
                .map(token -> token.replace("~1", "/").replace("~0", "~"))
                .toList()));
    }

    /** The member or element of a value that one reference token names. */
    public static @Nullable JsonNode step(JsonNode parent, String token) {
        if (parent.isArray()) {
            return ARRAY_INDEX.matcher(token).matches() ? parent.get(Integer.parseInt(token)) : null;
        }
        return parent.get(token);
    }

    /** The value that this points at, if there is one. */
    public @Nullable JsonNode valueIn(JsonNode root) {
        JsonNode node = root;
        for (int i = 0; node != null && i < tokens.size(); i++) {
            node = step(node, tokens.get(i));
        }
        return node;
    }

    public Pointer child(String token) {
        String[] longer = tokens.toArray(new String[tokens.size() + 1]);
        longer[tokens.size()] = token;
        return of(longer);
    }

    public String first() {
        return tokens.get(0);
    }

    public String last() {
        return tokens.get(tokens.size() - 1);
    }

    /** Whether this pointer is the other one, or points inside what the other one points at. */
    public boolean startsWith(Pointer prefix) {
        return tokens.size() >= prefix.tokens.size()
                && tokens.subList(0, prefix.tokens.size()).equals(prefix.tokens);
    }

    @Override
    public String toString() {
        return tokens.stream()
                .map(token -> token.replace("~", "~0").replace("/", "~1"))
                .collect(Collectors.joining("/"));
    }
}
