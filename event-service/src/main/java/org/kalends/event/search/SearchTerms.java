package org.kalends.event.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.kalends.json.Id;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The index behind text search. It holds every word that any occurrence of an event has, and only narrows the search:
 * {@link TextQuery#matches} decides. Each term starts with part of the account id, so other accounts cost nothing.
 */
public final class SearchTerms {
    private static final int ACCOUNT_CHARACTERS = 7;
    private static final int WORD_CODE_POINTS = 16;
    private static final int MAX_QUERY_WORDS = 32;

    /** A tsvector holds 1 MB. An event with more words than this gets {@link #ANYTHING} in their place. */
    private static final int MAX_TERMS = 10_000;

    private static final String ANYTHING = "#";

    private record Required(String word, boolean isPrefix) {}

    private SearchTerms() {}

    public static Set<String> of(Id accountId, ObjectNode event) {
        return words(event).stream().map(word -> term(accountId, word)).collect(Collectors.toSet());
    }

    private static Set<String> words(ObjectNode event) {
        Set<String> words = new HashSet<>();
        Consumer<String> add = text -> {
            words.addAll(Words.of(Words.fold(text)));
            if (text.contains("&") || text.contains("<")) {
                words.addAll(Words.of(Words.fold(TextField.plain(text))));
            }
        };
        collect(event, add);
        event.path("recurrenceOverrides").forEach(override -> collect(override, add));
        return words.size() > MAX_TERMS
                ? Set.of(ANYTHING)
                : words.stream().map(SearchTerms::cut).collect(Collectors.toSet());
    }

    /** Takes an event or a patch alike, as an event's names are pointers too. */
    private static void collect(JsonNode patch, Consumer<String> add) {
        patch.forEachEntry((path, value) -> {
            Pointer pointer = Pointer.parse(path).orElse(Pointer.of(path));
            if (pointer.first().equals("keywords")) {
                pointer.tokens().stream().skip(1).forEach(add);
                value.propertyNames().forEach(add);
            } else if (TextField.SOURCES.contains(pointer.first())) {
                collect(pointer.last(), value, add);
            }
        });
    }

    private static void collect(String name, JsonNode value, Consumer<String> add) {
        if (TextField.isLeaf(name)) {
            value.stringValueOpt().ifPresent(add);
        }
        value.forEachEntry((inner, child) -> collect(inner, child, add));
        if (value.isArray()) {
            value.forEach(element -> collect("", element, add));
        }
    }

    /** A tsquery that every event matching all of these also matches. Empty if they have no words. */
    public static Optional<String> query(Id accountId, List<TextQuery> queries) {
        String all = required(queries).stream()
                .map(each -> quoted(accountId, each.word()) + (each.isPrefix() ? ":*" : ""))
                .collect(Collectors.joining(" & "));
        return all.isEmpty() ? Optional.empty() : Optional.of(all + " | " + quoted(accountId, ANYTHING));
    }

    /** Whether {@link #query} would find the event, if this were all that the index held of it. */
    public static boolean wouldFind(ObjectNode event, List<TextQuery> queries) {
        Set<String> words = words(event);
        return words.contains(ANYTHING)
                || required(queries).stream()
                        .allMatch(each -> words.contains(each.word())
                                || (each.isPrefix() && words.stream().anyMatch(word -> word.startsWith(each.word()))));
    }

    private static List<Required> required(List<TextQuery> queries) {
        List<Required> required = new ArrayList<>();
        for (TextQuery query : queries) {
            for (TextQuery.Term term : query.terms()) {
                for (int i = 0; i < term.words().size(); i++) {
                    boolean prefix = term.openEnded() && i == term.words().size() - 1;
                    required.add(new Required(cut(term.words().get(i)), prefix));
                }
            }
        }
        return required.stream().distinct().limit(MAX_QUERY_WORDS).toList();
    }

    /** A word holds no ASCII punctuation, so nothing in it needs escaping. */
    private static String quoted(Id accountId, String word) {
        return "'" + term(accountId, word) + "'";
    }

    private static String term(Id accountId, String word) {
        String id = accountId.value();
        return id.substring(0, Math.min(id.length(), ACCOUNT_CHARACTERS)) + word;
    }

    private static String cut(String word) {
        return word.codePointCount(0, word.length()) <= WORD_CODE_POINTS
                ? word
                : word.substring(0, word.offsetByCodePoints(0, WORD_CODE_POINTS));
    }
}
