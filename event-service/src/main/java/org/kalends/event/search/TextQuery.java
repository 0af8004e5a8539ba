package org.kalends.event.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.kalends.jmap.MethodError;

/** The value of a text condition (draft-26 section 5.11.1): tokens and quoted phrases, which must all be present. */
public final class TextQuery {
    private static final int MAX_LENGTH = 1000;

    private final List<Term> terms;

    /**
     * Words that must follow each other.
     *
     * @param folded the text itself, which is looked for if it is all punctuation and so has no words
     * @param openEnded whether the last word may be the start of a longer one
     */
    record Term(String folded, List<String> words, boolean openEnded) {
        static Term of(String text, boolean isPhrase) {
            String folded = Words.fold(text);
            List<String> words = Words.of(folded);
            return new Term(
                    folded, words, !isPhrase && !words.isEmpty() && folded.endsWith(words.get(words.size() - 1)));
        }

        /** As it stands in a {@link Haystack}. */
        String needle() {
            return " " + String.join(" ", words) + (openEnded ? "" : " ");
        }
    }

    private TextQuery(List<Term> terms) {
        this.terms = terms;
    }

    public static TextQuery parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw MethodError.Type.UNSUPPORTED_FILTER.because(
                    "A search may have at most " + MAX_LENGTH + " characters");
        }
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < text.length(); i++) {
            if (isSpace(text.charAt(i))) {
                continue;
            }
            int close = closingQuote(text, i);
            int end = close;
            if (close < 0) {
                for (end = i; end < text.length() && !isSpace(text.charAt(end)); ) {
                    end++;
                }
                terms.add(Term.of(text.substring(i, end), false));
            } else {
                terms.add(Term.of(text.substring(i + 1, close).replaceAll("\\\\([\"'\\\\])", "$1"), true));
            }
            i = end;
        }
        terms.removeIf(term -> term.folded().isBlank());
        return new TextQuery(terms);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** Negative unless a quote opens here and is matched. An apostrophe inside a word opens nothing. */
    private static int closingQuote(String text, int open) {
        char quote = text.charAt(open);
        for (int i = open + 1; (quote == '"' || quote == '\'') && i < text.length(); i++) {
            if (text.charAt(i) == '\\') {
                i++;
            } else if (text.charAt(i) == quote) {
                return i;
            }
        }
        return -1;
    }

    /** Texts that are ready to be searched: folded, and as words between spaces. */
    record Haystack(List<String> folded, String spaced) {
        static Haystack of(List<String> texts) {
            List<String> folded = texts.stream().map(Words::fold).toList();
            return new Haystack(
                    folded,
                    folded.stream()
                            .map(text -> " " + String.join(" ", Words.of(text)) + " ")
                            .collect(Collectors.joining("|")));
        }

        int length() {
            return folded.stream().mapToInt(String::length).sum();
        }
    }

    /** Each term may be in any of the texts, but a phrase does not run from one into the next. */
    boolean matches(Haystack haystack) {
        return terms.stream()
                .allMatch(term -> term.words().isEmpty()
                        ? haystack.folded().stream().anyMatch(text -> text.contains(term.folded()))
                        : haystack.spaced().contains(term.needle()));
    }

    List<Term> terms() {
        return terms;
    }
}
