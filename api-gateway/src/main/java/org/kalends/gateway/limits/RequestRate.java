package org.kalends.gateway.limits;

import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.springframework.stereotype.Component;

/** Bounds each user's requests a second. */
@Component
public final class RequestRate {
    private final Rate<Id> rate;

    RequestRate(Limits limits, Refusals refusals) {
        this.rate = new Rate<>(Limit.REQUESTS_PER_SECOND, limits.requestsPerSecond(), refusals);
    }

    public void admit(Id user) {
        rate.admit(user);
    }
}
