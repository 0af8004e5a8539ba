package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.kalends.contracts.caldav.Resource;
import org.kalends.contracts.directory.Right;
import org.kalends.contracts.directory.Rights;
import org.kalends.jscalendar.parts.Participants;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Rights as the privileges of RFC 3744, RFC 4791 and RFC 6638. */
final class Privileges {
    static final List<QName> READ = List.of(dav("read"), dav("read-current-user-privilege-set"));
    static final List<QName> OF_HOME = readAnd(dav("bind"), dav("unbind"));
    static final List<QName> OF_INBOX = readAnd(
            dav("unbind"),
            dav("write-properties"),
            caldav("schedule-deliver"),
            caldav("schedule-deliver-invite"),
            caldav("schedule-deliver-reply"),
            caldav("schedule-query-freebusy"));
    static final List<QName> OF_OUTBOX = readAnd(
            caldav("schedule-send"),
            caldav("schedule-send-invite"),
            caldav("schedule-send-reply"),
            caldav("schedule-send-freebusy"));

    private Privileges() {}

    private static List<QName> readAnd(QName... more) {
        return Stream.concat(READ.stream(), Stream.of(more)).toList();
    }

    /** Every sharee has a name, a colour and an order of their own for a collection. */
    static List<QName> ofCollection(Rights rights) {
        List<QName> privileges =
                new ArrayList<>(List.of(dav("read-current-user-privilege-set"), dav("write-properties")));
        if (rights.has(Right.READ_ITEMS)) {
            privileges.addAll(List.of(dav("read"), caldav("read-free-busy")));
        }
        if (mayWrite(rights)) {
            privileges.addAll(List.of(dav("write"), dav("write-content"), dav("bind"), dav("unbind")));
        }
        return privileges;
    }

    /** A sharee changes no private entry, and with mayWriteOwn only one that is theirs or nobody's. */
    static List<QName> ofResource(Rights rights, boolean ownsAccount, Resource.Content content) {
        ObjectNode entry = content.entries().get(0);
        List<JsonNode> owners = Participants.owners(entry);
        boolean isOwn = owners.isEmpty()
                || owners.stream()
                        .flatMap(owner -> Participants.address(owner).stream())
                        .anyMatch(address -> content.selves().contains(address.normalized()));
        boolean mayChange = ownsAccount
                || (entry.path("privacy").asString("public").equals("public")
                        && (rights.has(Right.WRITE_ALL) || (rights.has(Right.WRITE_OWN) && isOwn)));
        return mayChange ? readAnd(dav("write"), dav("write-content")) : READ;
    }

    private static boolean mayWrite(Rights rights) {
        return rights.has(Right.WRITE_ALL) || rights.has(Right.WRITE_OWN);
    }
}
