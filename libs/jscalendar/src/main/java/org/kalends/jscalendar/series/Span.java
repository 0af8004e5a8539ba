package org.kalends.jscalendar.series;

import java.time.LocalDateTime;

/** Wall-clock bounds on every occurrence, from the earliest start to the latest end. They allow nothing for zones. */
public record Span(LocalDateTime first, LocalDateTime last) {}
