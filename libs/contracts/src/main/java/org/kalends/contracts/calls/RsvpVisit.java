package org.kalends.contracts.calls;

import java.util.Map;

/**
 * A request for the RSVP page, which the gateway passes to scheduling-service. The answer is a {@link Page}.
 *
 * @param isPost nothing else may change anything
 * @param fields of the form if it is a POST, and else of the query
 */
public record RsvpVisit(String token, boolean isPost, Map<String, String> fields) {
    /** POST, so that the token is in no URL. */
    public static final String PATH = "/internal/v1/rsvp";

    /** The page's path on the gateway. */
    public static final String PUBLIC_PATH = "/rsvp/{token}";

    /** The field with a participationStatus. */
    public static final String ANSWER = "answer";

    /** The heading of the page for an outage, whichever service notices it. */
    public static final String UNAVAILABLE = "This page is unavailable at the moment";

    /** {@code style} is the text of its one style element, which is all that the browser is allowed to apply. */
    public record Page(int status, String html, String style) {}

    public static String advice(boolean wasPost) {
        return (wasPost ? "Your answer may not have arrived. " : "")
                + "Please open the link in your mail again in a few minutes.";
    }

    @Override
    public String toString() {
        return "RsvpVisit";
    }
}
