package org.kalends.json;

/** A property that is invalid. The reason completes a sentence that starts with the path: "must be a string". */
public record Violation(Pointer path, String reason) {
    public static Violation of(String property, String reason) {
        return new Violation(Pointer.of(property), reason);
    }

    @Override
    public String toString() {
        return path + " " + reason;
    }
}
