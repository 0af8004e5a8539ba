package org.kalends.scheduling.log;

import org.kalends.contracts.scheduling.Outcome;

/** Each outcome in words, for an operator. */
final class Reasons {
    private Reasons() {}

    static String of(Outcome outcome) {
        return switch (outcome) {
            case QUEUED -> "It is on its way";
            case RELAY_UNAVAILABLE -> "The relay has not taken it yet, and it will be tried again";
            case RELAYED -> "The relay has taken it";
            case APPLIED -> "It was applied";
            case STALE -> "The same or something newer was applied before";
            case RELAY_REFUSED -> "The relay refused it for good";
            case EXPIRED -> "The relay did not take it before the tries ran out";
            case NO_ROUTE -> "There is no way to reach an address";
            case SPAM -> "The site's mail server took it for spam";
            case AUTHENTICATION_FAILED -> "The site's mail server could not confirm its sender";
            case NO_CALENDAR_PART -> "It is no scheduling message";
            case INVALID -> "It is not valid";
            case UNSUPPORTED -> "It asks for something that Kalends does not do";
            case NOT_FROM_ORGANIZER -> "The sender is not the event's organizer, and does not act for them";
            case NOT_FROM_GUEST -> "The sender is not a guest whom the message speaks for";
            case UNKNOWN_RECIPIENT -> "No account has this address";
            case UNKNOWN_EVENT -> "The recipient has no such event";
            case UNKNOWN_OCCURRENCE -> "The event has no such date";
            case NO_CALENDAR -> "The recipient has no calendar to put it in";
            case OVER_QUOTA -> "The recipient's account is full";
            case TOO_LARGE -> "It is past a limit";
            case FORBIDDEN -> "The recipient takes no such message from this sender";
        };
    }
}
