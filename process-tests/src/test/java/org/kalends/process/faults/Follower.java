package org.kalends.process.faults;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/** Keeps a copy of one data type in one account, and after its first {@code /get} follows only {@code /changes}. */
final class Follower implements Workload {
    /** Small, so that it often stops in the middle of the history. */
    private static final int PAGE = 20;

    private static final int MAX_PAGES_TO_CATCH_UP = 2000;

    private final Client client;
    private final String accountId;
    private final String type;
    private final Findings findings;
    private final Map<String, JsonNode> copy;
    private String state;
    private long changesSeen;

    Follower(Client client, String accountId, String type, Findings findings) {
        this.client = client;
        this.accountId = accountId;
        this.type = type;
        this.findings = findings;
        JsonNode first = everything();
        this.copy = byId(first);
        this.state = first.required("state").asString();
    }

    @Override
    public void step(Random random) {
        followOnePage();
    }

    /** Says whether it could, and there is more. */
    private boolean followOnePage() {
        Client.Answer changes = client.call(
                Operation.SYNC,
                type + "/changes",
                "{'accountId': '%s', 'sinceState': '%s', 'maxChanges': %d}".formatted(accountId, state, PAGE));
        if (!changes.isAcknowledged()) {
            return false;
        }
        var ids = Json.array();
        changes.body().required("created").forEach(ids::add);
        changes.body().required("updated").forEach(ids::add);
        if (!ids.isEmpty()) {
            Client.Answer records = client.call(
                    Operation.SYNC, type + "/get", "{'accountId': '%s', 'ids': %s}".formatted(accountId, ids));
            if (!records.isAcknowledged()) {
                return false;
            }
            copy.putAll(byId(records.body()));
        }
        changes.body().required("destroyed").forEach(id -> copy.remove(id.asString()));
        changesSeen += ids.size();
        state = changes.body().required("newState").asString();
        return changes.body().required("hasMoreChanges").asBoolean();
    }

    @Override
    public void check() {
        boolean more = true;
        for (int page = 0; more && page < MAX_PAGES_TO_CATCH_UP; page++) {
            more = followOnePage();
        }
        JsonNode now = everything();
        Map<String, JsonNode> truth = byId(now);
        String whose = "the copy of " + type + " in " + accountId;
        Stream.concat(truth.keySet().stream(), copy.keySet().stream())
                .distinct()
                .filter(id -> !Json.same(truth.get(id), copy.get(id)))
                .forEach(id -> findings.add(
                        Promise.EVERY_SYNCED_CLIENT_CONVERGES,
                        whose + " has " + copy.get(id) + " for " + truth.get(id)));
        findings.require(
                state.equals(now.required("state").asString()),
                Promise.EVERY_SYNCED_CLIENT_CONVERGES,
                whose + " ends in another state than /get");
        findings.enough("changes to " + whose, changesSeen, 3);
    }

    private JsonNode everything() {
        return client.user().call(type + "/get", "{'accountId': '%s'}", accountId);
    }

    private static Map<String, JsonNode> byId(JsonNode response) {
        Map<String, JsonNode> records = new HashMap<>();
        response.required("list")
                .forEach(record -> records.put(record.required("id").asString(), record));
        return records;
    }
}
