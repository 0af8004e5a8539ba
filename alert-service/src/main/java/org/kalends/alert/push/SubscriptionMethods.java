package org.kalends.alert.push;

import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.MethodRoutes;
import org.kalends.jmap.Capability;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.SetError;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.Method;
import org.kalends.jmap.get.GetMethod;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.set.SetArguments;
import org.kalends.jmap.set.SetMethod;
import org.kalends.jmap.set.SetTarget;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.Transactions;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** PushSubscription/get and /set. Each sees only what was made with the request's own credential. */
@Component
final class SubscriptionMethods implements JmapMethods {
    private final Subscriptions subscriptions;
    private final Backlog backlog;
    private final VapidKeys vapidKeys;
    private final SubscriptionRules rules;
    private final PushDispatcher dispatcher;
    private final Transactions transactions;
    private final Limits limits;
    private final Clock clock;

    SubscriptionMethods(
            Subscriptions subscriptions,
            Backlog backlog,
            VapidKeys vapidKeys,
            SubscriptionRules rules,
            PushDispatcher dispatcher,
            Transactions transactions,
            Limits limits,
            Clock clock) {
        this.subscriptions = subscriptions;
        this.backlog = backlog;
        this.vapidKeys = vapidKeys;
        this.rules = rules;
        this.dispatcher = dispatcher;
        this.transactions = transactions;
        this.limits = limits;
        this.clock = clock;
    }

    @Override
    public List<Method> methods() {
        return List.of(
                new Method(MethodRoutes.GET_PUSH_SUBSCRIPTIONS, Capability.CORE, this::get),
                new Method(MethodRoutes.SET_PUSH_SUBSCRIPTIONS, Capability.CORE, this::set));
    }

    private ObjectNode get(Call call) {
        if (call.arguments().strings("properties").orElse(List.of()).stream()
                .anyMatch(PushSubscription.SECRET_PROPERTIES::contains)) {
            throw MethodError.Type.FORBIDDEN.because("url and keys are never returned");
        }
        return GetMethod.answerWithoutAccount(call, new Own(call), limits.maxObjectsInGet());
    }

    private ObjectNode set(Call call) {
        SetArguments set = SetArguments.parse(call.arguments(), limits.maxObjectsInSet());
        return transactions.write(call.caller(), () -> SetMethod.answerWithoutAccount(call, set, new Own(call)));
    }

    /** The subscriptions of one call's credential. */
    private final class Own implements GetSource, SetTarget {
        private final Instant now = clock.instant();
        private final Map<Id, PushSubscription> ofUser = new LinkedHashMap<>();
        private final Id userId;
        private final Caller.Credential credential;

        Own(Call call) {
            userId = call.caller();
            credential = call.credential()
                    .orElseThrow(() -> MethodError.Type.FORBIDDEN.because(
                            "The call names no credential for subscriptions to belong to"));
            subscriptions.of(userId, now).forEach(subscription -> ofUser.put(subscription.id(), subscription));
        }

        private Optional<PushSubscription> find(Id id) {
            return Optional.ofNullable(ofUser.get(id))
                    .filter(found -> found.credentialId().equals(credential.id()));
        }

        @Override
        public boolean hasProperty(String name) {
            return PushSubscription.PROPERTIES.contains(name);
        }

        @Override
        public List<Id> ids(int limit) {
            return ofUser.keySet().stream()
                    .filter(id -> find(id).isPresent())
                    .limit(limit)
                    .toList();
        }

        @Override
        public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
            return ids.stream()
                    .map(this::find)
                    .flatMap(Optional::stream)
                    .map(PushSubscription::toJson)
                    .toList();
        }

        @Override
        public Set<String> serverSetProperties() {
            return Set.of("id");
        }

        @Override
        public Write create(ObjectNode record) {
            PushSubscription made =
                    rules.created(record, credential, vapidKeys.inUse().advertisedAt(now), now);
            rules.checkRoom(ofUser.size(), subscriptions.createdInLastHour(userId, now));
            return new Write(asSent(made, record).without("verificationCode"), () -> {
                subscriptions.add(userId, made, now);
                ofUser.put(made.id(), made);
                backlog.addVerification(made, now);
                dispatcher.wakeAfterCommit();
            });
        }

        @Override
        public Optional<Update> update(Id id) {
            return find(id).map(before -> {
                ClientKeys keys = before.keys();
                ObjectNode current =
                        before.toJson().put("url", before.url()).set("keys", keys == null ? null : keys.toJson());
                return new Update(current, (patched, patch) -> {
                    PushSubscription after = rules.updated(before, patched, credential, vapidKeys.inUse(), now);
                    return new Write(asSent(after, patched), () -> {
                        subscriptions.update(after);
                        ofUser.put(id, after);
                        backlog.dropUnwanted(after);
                    });
                });
            });
        }

        @Override
        public void destroy(Id id) {
            if (find(id).isEmpty()) {
                throw SetError.Type.NOT_FOUND.because("This credential has no such subscription");
            }
            subscriptions.delete(id);
            ofUser.remove(id);
        }
    }

    /** /set reports whatever differs from what was sent, which url and keys so never do. */
    private static ObjectNode asSent(PushSubscription subscription, ObjectNode sent) {
        ObjectNode result = subscription.toJson();
        PushSubscription.SECRET_PROPERTIES.forEach(name -> result.set(name, sent.get(name)));
        return result;
    }
}
