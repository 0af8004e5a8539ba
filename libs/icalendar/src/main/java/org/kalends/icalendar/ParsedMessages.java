package org.kalends.icalendar;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The scheduling messages in an iTIP object.
 *
 * @param method in lower case; null if none was given
 * @param problems the VEVENTs and VTODOs that could not be read
 */
public record ParsedMessages(@Nullable String method, List<Message> messages, List<Problem> problems) {
    /**
     * @param object a valid Event or Task for a REQUEST or an ADD; any other may lack its start and its organizer
     * @param isThisAndFuture its recurrence id stands for all later ones too
     */
    public record Message(ObjectNode object, @Nullable String comment, boolean isThisAndFuture) {}
}
