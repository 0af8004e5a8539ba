package org.kalends.standalone.client;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.json.Id;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** Lists, replays and discards dead letters through the admin API. */
@Command(name = "dead-letters", description = "Lists, replays and discards messages that a service could not process.")
public final class DeadLettersCommand {
    private static final String PATH = "admin/dead-letters";
    private static final String IDS_HELP = "As the list shows them.";
    private static final String ALL_HELP = "Every pending one that the other options choose.";

    @Spec
    private @Nullable CommandSpec spec;

    static final class Filter {
        @Option(
                names = "--service",
                paramLabel = "NAME",
                description = "Only those of this service, such as event-service.")
        private @Nullable String service;

        @Option(names = "--topic", paramLabel = "NAME", description = "Only those from this topic.")
        private @Nullable String topic;

        @Option(names = "--account", paramLabel = "ID|EMAIL", description = "Only those of this account.")
        private @Nullable String account;

        /** Empty, or parameters that each end with an ampersand. */
        String query(AdminOptions admin) {
            return (service == null ? "" : "service=" + AdminOptions.encode(service) + "&")
                    + (topic == null ? "" : "topic=" + AdminOptions.encode(topic) + "&")
                    + (account == null ? "" : "account=" + admin.accountId(account) + "&");
        }
    }

    @Command(name = "list", description = "Lists the pending ones, oldest first.")
    void list(@Mixin Filter filter, @Mixin AdminOptions admin) {
        List<List<String>> rows = new ArrayList<>();
        Set<String> unavailable = eachPage(
                admin,
                "GET",
                PATH,
                filter,
                letter -> rows.add(List.of(
                        text(letter, "id"),
                        text(letter, "failedAt").replaceFirst("\\.\\d+", ""),
                        text(letter, "service"),
                        text(letter, "topic"),
                        text(letter, "accountId"),
                        text(letter, "cause").replaceFirst(".*\\.", "")
                                + (letter.path("replayable").booleanValue(true) ? "" : " (value lost)"))));
        if (!rows.isEmpty()) {
            Terminal.printTable(out(), List.of("ID", "FAILED AT", "SERVICE", "TOPIC", "ACCOUNT", "CAUSE"), rows);
        }
        finish(rows.size(), 0, unavailable);
    }

    @Command(name = "replay", description = "Gives dead letters again to the service that failed on them.")
    void replay(
            @Parameters(paramLabel = "ID", arity = "0..*", description = IDS_HELP) @Nullable List<String> ids,
            @Option(names = "--all", description = ALL_HELP) boolean all,
            @Mixin Filter filter,
            @Mixin AdminOptions admin) {
        List<Boolean> settled = new ArrayList<>();
        named(ids, all, filter, admin)
                .forEach(id ->
                        settled.add(attempt(id, () -> report(admin.call("POST", PATH + "/" + id + "/replay", null)))));
        Set<String> unavailable = all
                ? eachPage(admin, "POST", PATH + "/replay", filter, replay -> settled.add(report(replay)))
                : Set.of();
        finish(settled.size(), Collections.frequency(settled, false), unavailable);
    }

    @Command(name = "discard", description = "Erases dead letters without processing them, for good.")
    void discard(
            @Parameters(paramLabel = "ID", arity = "0..*", description = IDS_HELP) @Nullable List<String> ids,
            @Option(names = "--all", description = ALL_HELP) boolean all,
            @Option(names = "--yes", description = "Confirms --all.") boolean confirmed,
            @Mixin Filter filter,
            @Mixin AdminOptions admin) {
        List<String> chosen = new ArrayList<>(named(ids, all, filter, admin));
        if (all && !confirmed) {
            throw new ClientException(
                    "these may be invitations or reminders, and would be lost for good; add --yes to do it");
        }
        Set<String> unavailable =
                all ? eachPage(admin, "GET", PATH, filter, letter -> chosen.add(text(letter, "id"))) : Set.of();
        List<Boolean> settled = new ArrayList<>();
        chosen.forEach(id -> settled.add(attempt(id, () -> {
            admin.call("DELETE", PATH + "/" + id, null);
            say(id + "  discarded");
            return true;
        })));
        finish(settled.size(), Collections.frequency(settled, false), unavailable);
    }

    private static List<String> named(@Nullable List<String> ids, boolean all, Filter filter, AdminOptions admin) {
        List<String> named = ids == null ? List.of() : ids;
        if (all != named.isEmpty()) {
            throw new ClientException("give either ids or --all");
        }
        if (!all && !filter.query(admin).isEmpty()) {
            throw new ClientException("--service, --topic and --account go with --all, and not with ids");
        }
        named.stream().filter(id -> !Id.isValid(id)).findFirst().ifPresent(id -> {
            throw new ClientException(id + " is not the id of a dead letter");
        });
        return named;
    }

    /** Returns the services that did not answer. */
    private static Set<String> eachPage(
            AdminOptions admin, String method, String path, Filter filter, Consumer<JsonNode> consumer) {
        String target = path + "?" + filter.query(admin) + "limit=200";
        Set<String> unavailable = new TreeSet<>();
        String next = "";
        do {
            JsonNode page =
                    admin.call(method, target + (next.isEmpty() ? "" : "&after=" + AdminOptions.encode(next)), null);
            page.path("entries").forEach(consumer);
            page.path("unavailable").forEach(service -> unavailable.add(service.asString()));
            next = text(page, "next");
        } while (!next.isEmpty());
        return unavailable;
    }

    /** One letter's refusal does not keep the others from their turn. */
    private boolean attempt(String id, BooleanSupplier work) {
        try {
            return work.getAsBoolean();
        } catch (ClientException refusal) {
            say(id + "  error: " + refusal.getMessage());
            return false;
        }
    }

    /** Says whether it is settled. */
    private boolean report(JsonNode replay) {
        String outcome = text(replay, "outcome");
        String detail = text(replay, "detail");
        say(text(replay, "id") + "  " + (replay.path("repeated").booleanValue(false) ? "already " : "") + outcome
                + (detail.isEmpty() ? "" : ": " + detail));
        return Stream.of("failed", "unknown").noneMatch(outcome::equals);
    }

    private void finish(int seen, int unsettled, Set<String> unavailable) {
        List<String> faults = new ArrayList<>();
        if (unsettled > 0) {
            faults.add(unsettled + " of " + Terminal.count(seen, "dead letter") + " did not succeed");
        }
        if (!unavailable.isEmpty()) {
            faults.add("no answer from " + String.join(" or ", unavailable) + ", whose dead letters are left out");
        }
        if (!faults.isEmpty()) {
            throw new ClientException(String.join("; ", faults));
        }
        if (seen == 0) {
            say("No dead letters.");
        }
    }

    private static String text(JsonNode object, String name) {
        return object.path(name).stringValue("");
    }

    private void say(String line) {
        out().println(Terminal.harmless(line));
    }

    private PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }
}
