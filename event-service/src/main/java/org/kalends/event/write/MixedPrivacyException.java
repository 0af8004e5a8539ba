package org.kalends.event.write;

import java.util.Set;

/**
 * At the end of a /set, single instances that share a uid differ in privacy. Only the final state can tell, as one
 * call may change them all, so the call is rolled back and run again without its writes to these uids.
 */
public final class MixedPrivacyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Set<String> uids;

    MixedPrivacyException(Set<String> uids) {
        super(null, null, false, false);
        this.uids = uids;
    }

    public Set<String> uids() {
        return uids;
    }
}
