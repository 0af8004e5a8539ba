package org.kalends.contracts.scheduling;

/** What became of a message. scheduling-service logs it, and event-service shows it to the sender. */
public record DeliveryReport(Ticket ticket, Outcome outcome) {}
