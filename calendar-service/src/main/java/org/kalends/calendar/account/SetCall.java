package org.kalends.calendar.account;

import java.util.Optional;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jmap.set.SetArguments;
import org.kalends.json.Id;

/** A /set whose arguments have all been read. */
public record SetCall(Call call, Id accountId, SetArguments arguments, Optional<Reference> onSuccessSetIsDefault) {
    /** To ask once the creates are done, as it may name one of them. */
    Optional<Id> wantedDefault() {
        return onSuccessSetIsDefault.flatMap(call::resolve);
    }
}
