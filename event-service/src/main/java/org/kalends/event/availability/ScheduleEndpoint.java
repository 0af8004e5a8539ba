package org.kalends.event.availability;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.kalends.contracts.availability.Schedule;
import org.kalends.contracts.availability.ScheduleQuery;
import org.kalends.contracts.directory.Right;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.event.store.PeriodScan;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventViews;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.json.Id;
import org.kalends.json.NoRoomException;
import org.kalends.kit.Limits;
import org.kalends.kit.SharingSettings;
import org.kalends.kit.capacity.Allotment;
import org.kalends.kit.metrics.LimitRefusals;
import org.kalends.kit.store.Transactions;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Tells availability-service what takes up principals' time. Rights and privacy are decided here, and not there. */
@RestController
final class ScheduleEndpoint {
    private final LimitRefusals refusals;
    private final Transactions transactions;
    private final Accounts accounts;
    private final DirectoryReader directory;
    private final PeriodScan periods;
    private final EventViews events;
    private final SharingSettings sharing;
    private final Limits limits;

    ScheduleEndpoint(
            Transactions transactions,
            Accounts accounts,
            DirectoryReader directory,
            PeriodScan periods,
            EventViews events,
            SharingSettings sharing,
            Limits limits,
            LimitRefusals refusals) {
        this.refusals = refusals;
        this.transactions = transactions;
        this.accounts = accounts;
        this.directory = directory;
        this.periods = periods;
        this.events = events;
        this.sharing = sharing;
        this.limits = limits;
    }

    @PostMapping(ScheduleQuery.PATH)
    ScheduleQuery.Answer answer(@RequestBody ScheduleQuery query) {
        Allotment.ofThread().ifPresent(allotment -> allotment.belongsTo(query.caller()));
        Allowance allowance = new Allowance(limits);
        ScheduleQuery.Refusal refusal;
        try {
            return transactions.read(() -> {
                User caller = caller(query);
                Subjects subjects = Subjects.of(query, directory, limits.maxPrincipalsInFindTimes());
                List<Schedule> schedules =
                        schedules(query, caller, subjects.accounts().values(), allowance);
                return new ScheduleQuery.Answer(
                        schedules, subjects.members(), allowance.work().spent(), null);
            });
        } catch (MethodError e) {
            e.limit().ifPresent(refusals::count);
            refusal = new ScheduleQuery.Refusal(e.type(), String.valueOf(e.getMessage()));
        } catch (NoRoomException e) {
            refusal = new ScheduleQuery.Refusal(MethodError.of(e).type(), String.valueOf(e.getMessage()));
        } catch (BudgetExceededException e) {
            refusals.count(ServiceLimit.MAX_RECURRENCE_STEPS);
            refusal = ScheduleQuery.Refusal.outOfSteps(limits.maxRecurrenceSteps());
        }
        return new ScheduleQuery.Answer(List.of(), Map.of(), allowance.work().spent(), refusal);
    }

    private User caller(ScheduleQuery query) {
        Access access = accounts.open(query.caller(), query.accountId()).orElseThrow(Accounts::notFound);
        if (!access.ownsAccount()) {
            throw MethodError.Type.ACCOUNT_NOT_SUPPORTED_BY_METHOD.because("Principals are in your own account");
        }
        return access.account().owner();
    }

    private List<Schedule> schedules(
            ScheduleQuery query, User caller, Collection<Account> subjects, Allowance allowance) {
        Map<Id, User> principals = subjects.stream().collect(Collectors.toMap(Account::id, Account::owner));
        List<Access> places = new ArrayList<>(directory.sharedWith(
                principals, own -> Included.counts(own.isSubscribed(), own.includeInAvailability())));
        subjects.forEach(account -> places.add(Access.ofOwner(account)));
        Map<Id, Account> involved = new HashMap<>();
        places.forEach(place -> involved.put(place.accountId(), place.account()));
        Map<Id, Access> asCaller = directory.access(involved.values(), caller);

        List<Schedule> schedules = new ArrayList<>();
        Map<Id, ScheduleBuilder> builders = new HashMap<>();
        principals.forEach((id, principal) -> {
            if (mayGetAvailability(requireNonNull(asCaller.get(id)))) {
                builders.put(id, new ScheduleBuilder(principal, query, allowance, limits.maxRecurrenceSteps()));
            } else {
                schedules.add(ScheduleBuilder.unreadable(principal));
            }
        });
        List<Included> sources = places.stream()
                .filter(place -> builders.containsKey(place.userId()))
                .flatMap(place -> Included.of(
                        requireNonNull(principals.get(place.userId())),
                        place,
                        id -> sharing.freeBusyForEveryone()
                                || requireNonNull(asCaller.get(place.accountId()))
                                        .may(Right.READ_FREE_BUSY, id))
                        .stream())
                .toList();
        periods.scan(
                sources,
                query.utcStart(),
                query.utcEnd(),
                (source, row) -> requireNonNull(builders.get(source.principal().id()))
                        .add(
                                source,
                                row,
                                requireNonNull(asCaller.get(source.access().accountId()))));
        builders.values().forEach(builder -> schedules.add(builder.build(events)));
        return schedules;
    }

    /** Only the principal's own calendars decide, so that the answer does not tell what else they subscribe to. */
    private boolean mayGetAvailability(Access caller) {
        return sharing.freeBusyForEveryone()
                || caller.ownsAccount()
                || caller.account().calendars().keySet().stream().anyMatch(id -> caller.may(Right.READ_FREE_BUSY, id));
    }
}
