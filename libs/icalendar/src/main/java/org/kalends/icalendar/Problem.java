package org.kalends.icalendar;

import org.jspecify.annotations.Nullable;

/** A component that could not be converted, and the line on which it begins. */
public record Problem(
        int line, @Nullable String uid, @Nullable String title, String reason) {}
