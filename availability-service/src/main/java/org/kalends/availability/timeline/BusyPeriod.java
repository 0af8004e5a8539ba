package org.kalends.availability.timeline;

import org.kalends.contracts.availability.BusyStatus;

public record BusyPeriod(Interval time, BusyStatus status) {}
