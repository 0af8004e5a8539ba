package org.kalends.calendar.account;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.kalends.calendar.audit.Actor;
import org.kalends.jmap.sync.ChangeSource;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** How each user of an account sees the records of one type. */
public interface RecordViews {
    /** The account that stores the records which the user finds in this one. */
    Id home(Access access);

    /** Whether a record of that account exists for the user. */
    Predicate<Id> visible(Access access);

    /** Turns a visible record, as its owner sees it, into what the user sees. */
    UnaryOperator<ObjectNode> view(Access access);

    ChangeSource history(Access access);

    /** Writes the changes to the change log, for those who can see them. */
    void log(Id accountId, List<Revision> revisions, Actor actor);
}
