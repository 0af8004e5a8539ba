package org.kalends.jmap.sync;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A state string. Clients keep these for months, so the text form can never change.
 *
 * @param epoch the store's epoch, which is new after a restore
 * @param view a digest of everything besides the records that decides what the caller sees
 * @param counter the number of the last change that the caller can see, of all to this type in this account
 */
public record State(long epoch, long view, long counter) {
    private static final int RADIX = 36;
    private static final Pattern FORM = Pattern.compile("([0-9a-z]{1,12})-([0-9a-z]{1,12})-([0-9a-z]{1,12})");

    public static Optional<State> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(new State(
                Long.parseLong(parts.group(1), RADIX),
                Long.parseLong(parts.group(2), RADIX),
                Long.parseLong(parts.group(3), RADIX)));
    }

    public State at(long otherCounter) {
        return new State(epoch, view, otherCounter);
    }

    @Override
    public String toString() {
        return Long.toString(epoch, RADIX) + "-" + Long.toString(view, RADIX) + "-" + Long.toString(counter, RADIX);
    }
}
