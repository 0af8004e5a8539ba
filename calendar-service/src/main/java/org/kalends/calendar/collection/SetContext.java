package org.kalends.calendar.collection;

import java.util.List;
import java.util.Map;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.SetCall;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.Rights;
import org.kalends.json.Id;
import org.kalends.json.Violation;
import tools.jackson.databind.node.ObjectNode;

/** What one /set works with, whether the account's owner or a sharee makes it. */
record SetContext<T extends CollectionRow>(
        CollectionKind kind,
        Edit<T> edit,
        SetCall set,
        Principals principals,
        ShareQuota quota,
        Roles<T> roles,
        Destruction destruction) {
    /** To call before a collection takes the properties, which are empty if it is destroyed. */
    void replace(T row, ObjectNode after) {
        quota.replace(row.grants(), kind.shareWith().of(after));
        roles.replace(row, after);
    }

    /** The grants that a client asks for. They are of use only if no violation was added. */
    Map<Id, Rights> grants(ObjectNode wanted, Map<Id, Rights> before, List<Violation> violations) {
        return kind.shareWith()
                .check(wanted.path(ShareWith.PROPERTY), before, edit.accountId(), principals, violations);
    }
}
