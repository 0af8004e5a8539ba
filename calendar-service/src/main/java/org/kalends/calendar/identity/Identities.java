package org.kalends.calendar.identity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.kalends.calendar.account.Access;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.account.Edit;
import org.kalends.calendar.account.Journal;
import org.kalends.calendar.account.RecordType;
import org.kalends.calendar.account.SetCall;
import org.kalends.calendar.account.StandardMethods;
import org.kalends.calendar.account.StatePushes;
import org.kalends.calendar.audit.Actor;
import org.kalends.calendar.principal.Addresses;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Method;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.kit.serving.JmapMethods;
import org.kalends.kit.store.ChangeLog;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** The ParticipantIdentity and AssigneeIdentity methods, and the changes that follow from an administrator's. */
@Component
public final class Identities implements JmapMethods {
    private final RecordType<IdentityRow> type;
    private final RecordType<IdentityRow> assigneeType;
    private final StandardMethods standard;
    private final Journal journal;
    private final IdentityViews views;

    Identities(
            IdentityRepository repository,
            ChangeLog changeLog,
            Accounts accounts,
            StatePushes pushes,
            IdentitySettings settings,
            StandardMethods standard,
            Journal journal) {
        this.views = new IdentityViews(IdentityForm.PARTICIPANT, changeLog, accounts, pushes);
        this.type = type(repository, views, settings);
        this.assigneeType =
                type(repository, new IdentityViews(IdentityForm.ASSIGNEE, changeLog, accounts, pushes), settings);
        this.standard = standard;
        this.journal = journal;
    }

    private static RecordType<IdentityRow> type(
            IdentityRepository repository, IdentityViews views, IdentitySettings settings) {
        IdentityForm form = views.form();
        return new RecordType<>(
                form.type(),
                form.capability(),
                repository,
                views,
                form.properties(),
                form.serverSet(),
                true,
                settings.maxInAccount());
    }

    public Method get() {
        return standard.get(type);
    }

    @Override
    public List<Method> methods() {
        return Stream.concat(
                        standard.of(type, call -> set(IdentityForm.PARTICIPANT, type, call)).stream(),
                        standard.of(assigneeType, call -> set(IdentityForm.ASSIGNEE, assigneeType, call)).stream())
                .toList();
    }

    private ObjectNode set(IdentityForm form, RecordType<IdentityRow> as, Call call) {
        SetCall set = standard.parseSet(as, call);
        return standard.enforced(
                set.accountId(),
                () -> standard.write(
                        as,
                        set,
                        (edit, access) -> access.ownsAccount()
                                ? new IdentitySet(form, edit, set, Addresses.claimableBy(access.owner()))
                                : new SharedIdentitySet()));
    }

    /** Tells a sharee their state, after a change to whom they act as, or to whether they are a subscriber. */
    public void pushState(Access access) {
        views.push(access);
    }

    /** Makes the principal's email its default identity, unless the user has chosen another address for that. */
    public void provide(Id accountId, Principal principal, Optional<CalendarAddress> formerEmail, Actor actor) {
        Addresses.email(principal).ifPresent(email -> {
            Edit<IdentityRow> edit = journal.edit(type, accountId, actor);
            List<IdentityRow> identities = edit.all();
            IdentityRow identity = identities.stream()
                    .filter(each -> each.address().equals(email))
                    .findFirst()
                    .orElseGet(() -> add(edit, principal.name(), email));
            boolean wasDefault = identities.stream()
                    .anyMatch(each -> each.isDefault() && formerEmail.equals(Optional.of(each.address())));
            edit.finish(wasDefault ? Optional.of(identity.id()) : Optional.empty());
        });
    }

    /**
     * Identities with an email that the principal has lost move to its new one, and those with any other lost address
     * go. Those that bear the principal's name take its new name.
     */
    public void follow(Id accountId, Principal before, Principal after, Actor actor) {
        Set<CalendarAddress> claimable = Addresses.claimableBy(after);
        Edit<IdentityRow> edit = journal.edit(type, accountId, actor);
        for (IdentityRow identity : edit.all()) {
            Optional<CalendarAddress> had = Optional.of(identity.address());
            Optional<CalendarAddress> address = had.filter(claimable::contains)
                    .or(() -> had.equals(Addresses.email(before)) ? Addresses.email(after) : Optional.empty());
            String name = identity.name().equals(before.name()) ? after.name() : identity.name();
            if (address.isEmpty()) {
                edit.remove(identity);
            } else if (!address.equals(had) || !name.equals(identity.name())) {
                edit.change(identity, () -> identity.set(name, address.get()));
            }
        }
        edit.finish(Optional.empty());
    }

    private static IdentityRow add(Edit<IdentityRow> edit, String name, CalendarAddress address) {
        IdentityRow identity = new IdentityRow(edit.accountId());
        identity.set(name, address);
        edit.add(identity);
        return identity;
    }
}
