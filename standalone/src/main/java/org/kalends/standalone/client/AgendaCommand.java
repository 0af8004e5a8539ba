package org.kalends.standalone.client;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.Zone;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the events and tasks of a range of days as a table. */
@Command(name = "agenda", description = "Shows the events and tasks of a range of days, by default this month's.")
public final class AgendaCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day, as YYYY-MM-DD. Default: the first of this month, or of the month of --to.")
    private @Nullable String fromDate;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "The last day, which is included. Default: the last of the month of --from.")
    private @Nullable String toDate;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone to show times in, such as Europe/Berlin. Default: this machine's.")
    private @Nullable String zoneName;

    @Mixin
    private CollectionOptions collections = new CollectionOptions();

    @Mixin
    private SignInOptions signIn = new SignInOptions();

    @Override
    public void run() {
        Zone zone = zone();
        Optional<LocalDate> last = date(toDate, "--to");
        LocalDate from = date(fromDate, "--from")
                .orElseGet(
                        () -> last.orElseGet(() -> zone.toLocal(Instant.now()).toLocalDate())
                                .withDayOfMonth(1));
        LocalDate to = last.orElseGet(() -> YearMonth.from(from).atEndOfMonth());
        if (to.isBefore(from)) {
            throw new ClientException("--to " + to + " is before --from " + from);
        }
        Account account = signIn.signIn(requireNonNull(spec).commandLine().getErr());
        Map<EntryKind, String> chosen = collections.ids(account);
        List<AgendaItem> items = new ArrayList<>();
        Map<String, String> names = new HashMap<>();
        StringJoiner counts = new StringJoiner(" and ");
        for (EntryKind kind : EntryKind.values()) {
            if (chosen.isEmpty() ? account.offers(kind) : chosen.containsKey(kind)) {
                List<AgendaItem> found = new Agenda(account, kind, zone, chosen.get(kind)).between(from, to);
                if (!found.isEmpty()) {
                    items.addAll(found);
                    names.putAll(new Calendars(account, kind).namesById());
                }
                if (!found.isEmpty() || counts.length() == 0) {
                    counts.add(Terminal.count(found.size(), Vocabulary.of(kind).noun()));
                }
            }
        }
        items.sort(AgendaItem.ORDER);
        PrintWriter out = spec.commandLine().getOut();
        out.println("%s from %s to %s, in %s".formatted(counts, from, to, zone.id()));
        if (!items.isEmpty()) {

            out.println();
            Terminal.printTable(
                    out,
                    AgendaItem.HEADINGS,
                    items.stream().map(item -> item.row(names)).toList());
        }
        out.flush();
    }

    private Zone zone() {
        String name = zoneName != null ? zoneName : TimeZone.getDefault().getID();
        return Zone.of(name)
                .orElseThrow(() -> new ClientException(
                        '"' + name + "\" is not an IANA time zone; give one such as Europe/Berlin with --time-zone"));
    }

    private static Optional<LocalDate> date(@Nullable String text, String option) {
        String complaint = option + " must be a date such as 2027-01-31, not \"" + text + '"';
        if (text != null && !text.matches("(?!0000)\\d{4}-.*")) {
            throw new ClientException(complaint);
        }
        try {
            return Optional.ofNullable(text).map(LocalDate::parse);
        } catch (DateTimeParseException e) {
            throw new ClientException(complaint, e);
        }
    }
}
