package org.kalends.gateway.push;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kalends.contracts.DataType;
import org.kalends.contracts.Service;
import org.kalends.contracts.calls.JmapBatch;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.signin.LastingSignIn;
import org.kalends.jmap.Capability;
import org.kalends.jmap.Invocation;
import org.kalends.jmap.MethodResponse;
import org.kalends.jmap.Request;
import org.kalends.jmap.call.Caller;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jmap.sync.State;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.internal.InternalCallException;
import org.kalends.kit.internal.InternalClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Asks the services for the states that a user's /get calls would give, in every account of their Session. */
@Component
final class StateReader {
    private static final Set<String> PASSING = Set.of("serverUnavailable", "serverFail");

    private final InternalClient client;

    StateReader(InternalClient client) {
        this.client = client;
    }

    Backlog.Reading read(LastingSignIn signIn, Interest interest) {
        Optional<List<Id>> accounts = accounts(signIn);
        Id userId = signIn.first().principalId();
        Map<Service, List<Place>> byOwner = accounts.orElse(List.of(userId)).stream()
                .flatMap(account -> interest.names().keySet().stream()
                        .filter(type -> account.equals(userId) || type.states() == DataType.States.IN_EVERY_ACCOUNT)
                        .map(type -> new Place(account, type)))
                .collect(Collectors.groupingBy(place -> place.type().owner()));
        Map<Place, State> states = new HashMap<>();
        boolean complete = accounts.isPresent();
        for (Map.Entry<Service, List<Place>> each : byOwner.entrySet()) {
            complete &= read(userId, each.getKey(), each.getValue(), states);
        }
        return new Backlog.Reading(states, complete);
    }

    /** Not from the remembered sign-in, which for some seconds still has an account that the user has left. */
    private Optional<List<Id>> accounts(LastingSignIn signIn) {
        try {
            SignIn now = client.post(
                            Service.CALENDAR_SERVICE, SignIn.RENEWAL_PATH, signIn.renewal(), SignIn.Answer.class)
                    .signIn();
            return Optional.of(
                    now == null
                            ? List.of()
                            : now.accounts().stream().map(SignIn.Account::id).toList());
        } catch (InternalCallException unavailable) {
            return Optional.empty();
        }
    }

    /** Adds to the states, and says whether asking again would bring no more. */
    private boolean read(Id userId, Service owner, List<Place> places, Map<Place, State> states) {
        Request request = new Request(
                EnumSet.allOf(Capability.class),
                places.stream().map(StateReader::get).toList(),
                null);
        List<MethodResponse> responses;
        try {
            responses = client.post(
                            owner,
                            JmapBatch.PATH,
                            new JmapBatch(new Caller(userId, ClientOptions.CONFORMING), request),
                            answer -> JmapBatch.readResult(answer.body()))
                    .responses();
        } catch (InternalCallException unavailable) {
            return false;
        }
        boolean complete = true;
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            ObjectNode response = responses.get(i).arguments();
            State.parse(response.path("state").asString("")).ifPresent(state -> states.put(place, state));
            complete &= !PASSING.contains(response.path("type").asString(""));
        }
        return complete;
    }

    private static Invocation get(Place place) {
        ObjectNode arguments = Json.object().put("accountId", place.accountId().value());
        arguments.putArray("ids");
        return new Invocation(place.type().typeName() + "/get", arguments, "0");
    }
}
