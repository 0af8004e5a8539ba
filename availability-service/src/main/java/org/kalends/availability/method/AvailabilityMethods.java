package org.kalends.availability.method;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.kalends.compat.Adapter;
import org.kalends.compat.OlderTypes;
import org.kalends.contracts.MethodRoutes;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.jmap.Capability;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.kit.Limits;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.serving.JmapMethods;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

@Component
final class AvailabilityMethods implements JmapMethods {
    private final InternalClient client;
    private final AvailabilityRate rate;
    private final Limits limits;

    AvailabilityMethods(InternalClient client, AvailabilityRate rate, Limits limits) {
        this.client = client;
        this.rate = rate;
        this.limits = limits;
    }

    @Override
    public List<Method> methods() {
        Method getAvailability = Adapter.forEvents()
                .adapt(method(
                        MethodRoutes.GET_AVAILABILITY, Capability.PRINCIPALS_AVAILABILITY, GetAvailability::answer));
        Method findTimes = method(
                MethodRoutes.FIND_TIMES,
                Capability.SCHEDULING,
                (call, batch) -> new FindTimes(call, batch, limits.maxPrincipalsInFindTimes()).answer());
        return Stream.concat(OlderTypes.withOlderNames(List.of(getAvailability)).stream(), Stream.of(findTimes))
                .toList();
    }

    private Method method(String name, Capability capability, BiFunction<Call, Batch, ObjectNode> handler) {
        return new Method(name, capability, call -> {
            try {
                return handler.apply(call, call.shared(Batch.class, () -> new Batch(client, rate, limits)));
            } catch (BudgetExceededException e) {
                throw ScheduleQuery.Refusal.outOfSteps(limits.maxRecurrenceSteps())
                        .toError()
                        .past(ServiceLimit.MAX_RECURRENCE_STEPS);
            }
        });
    }
}
