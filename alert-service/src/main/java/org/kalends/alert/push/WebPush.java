package org.kalends.alert.push;

import java.net.InetAddress;
import java.time.Clock;
import org.kalends.contracts.messages.FiredAlerts;
import org.kalends.contracts.messages.Revocation;
import org.kalends.contracts.messages.StateChange;
import org.kalends.contracts.messages.Topic;
import org.kalends.kit.messaging.Subscription;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Connects Web Push to the topics that feed it, and to the network. */
@Configuration(proxyBeanMethods = false)
class WebPush {
    @Bean
    AddressRule pushAddressRule(PushSettings settings) {
        return new AddressRule(settings.allowedHosts());
    }

    @Bean
    PushClient pushClient(AddressRule rule, PushSettings settings, Clock clock) {
        return new PushClient(rule, InetAddress::getAllByName, settings.timeout(), settings.connections(), clock);
    }

    @Bean
    Subscription<StateChange> statesToPush(Backlog backlog, PushDispatcher dispatcher, LatePushes late, Clock clock) {
        return new Subscription<>(
                Topic.STATE_CHANGES,
                message -> {
                    if (backlog.addStates(message.accountId(), message.body(), clock.instant())) {
                        dispatcher.wakeAfterCommit();
                    }
                },
                late::states,
                // Most changes have no push subscriber, and are not worth a transaction.
                message -> !backlog.subscribedAmong(message.body()).isEmpty());
    }

    @Bean
    Subscription<FiredAlerts> alertsToPush(Backlog backlog, PushDispatcher dispatcher, LatePushes late, Clock clock) {
        return new Subscription<>(
                Topic.FIRED_ALERTS,
                message -> {
                    if (backlog.addAlerts(message.body(), clock.instant())) {
                        dispatcher.wakeAfterCommit();
                    }
                },
                late::alerts);
    }

    @Bean
    Subscription<Revocation> revocations(Subscriptions subscriptions) {
        return new Subscription<>(
                Topic.REVOCATIONS, message -> subscriptions.revoke(message.accountId(), message.body()));
    }
}
