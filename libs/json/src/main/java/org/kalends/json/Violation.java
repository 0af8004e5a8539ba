package org.kalends.json;

/** A property that is invalid. The reason completes a sentence that starts with the path: "must be a string". */
public record Violation(Pointer path, String reason) {
    /** A record can have thousands, each under the same long name, which is written out for each. */
    public Violation {
        long octets = 100;
        for (String token : path.tokens()) {
            octets += 8 + token.length();
        }
        Usage.current().hold(octets);
    }

    public static Violation of(String property, String reason) {
        return new Violation(Pointer.of(property), reason);
    }

    @Override
    public String toString() {
        return path + " " + reason;
    }
}
