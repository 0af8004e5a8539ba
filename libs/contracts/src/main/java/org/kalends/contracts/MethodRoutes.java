package org.kalends.contracts;

import java.util.Map;
import java.util.Optional;

/** Which service answers a method: the owner of its data type, but for the methods named here. */
public final class MethodRoutes {
    public static final String GET_AVAILABILITY = "Principal/getAvailability";
    public static final String FIND_TIMES = "Principal/findTimes";

    public static final String GET_PUSH_SUBSCRIPTIONS = "PushSubscription/get";
    public static final String SET_PUSH_SUBSCRIPTIONS = "PushSubscription/set";

    private static final Map<String, Service> BY_NAME = Map.of(
            GET_AVAILABILITY,
            Service.AVAILABILITY_SERVICE,
            FIND_TIMES,
            Service.AVAILABILITY_SERVICE,
            GET_PUSH_SUBSCRIPTIONS,
            Service.ALERT_SERVICE,
            SET_PUSH_SUBSCRIPTIONS,
            Service.ALERT_SERVICE);

    private MethodRoutes() {}

    /** The method's name comes in two parts, such as "Principal" and "/get". */
    public static Optional<Service> serviceFor(String typeName, String verb) {
        return Optional.ofNullable(BY_NAME.get(typeName + verb))
                .or(() -> DataType.named(typeName).map(DataType::owner));
    }
}
