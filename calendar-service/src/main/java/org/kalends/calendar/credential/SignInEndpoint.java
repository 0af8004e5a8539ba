package org.kalends.calendar.credential;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.account.Accounts;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.calls.SignIn;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.validation.Syntax;
import org.kalends.json.Id;
import org.kalends.kit.store.Transactions;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Tells the gateway whom a credential belongs to. Without a username it came as a Bearer token. */
@RestController
final class SignInEndpoint {
    private final Principals principals;
    private final Accounts accounts;
    private final Addresses addresses;
    private final Passwords passwords;
    private final AppPasswords appPasswords;
    private final OidcSubjects subjects;
    private final Transactions transactions;
    private final ClientDefaults defaults;

    SignInEndpoint(
            Principals principals,
            Accounts accounts,
            Addresses addresses,
            Passwords passwords,
            AppPasswords appPasswords,
            OidcSubjects subjects,
            Transactions transactions,
            ClientDefaults defaults) {
        this.defaults = defaults;
        this.principals = principals;
        this.accounts = accounts;
        this.addresses = addresses;
        this.passwords = passwords;
        this.appPasswords = appPasswords;
        this.subjects = subjects;
        this.transactions = transactions;
    }

    @PostMapping(SignIn.ATTEMPT_PATH)
    SignIn.Answer attempt(@RequestBody SignIn.Attempt attempt) {
        if (attempt.claims() != null) {
            return answer(subjects.verify(attempt.claims()), null);
        }
        String username = attempt.username();
        Optional<Credential> credential = appPasswords.verify(attempt.secret());
        if (credential.isEmpty() && username != null) {
            credential = passwords.verify(addresses.owner(username), attempt.secret());
        }
        return answer(credential, username);
    }

    @PostMapping(SignIn.RENEWAL_PATH)
    SignIn.Answer renew(@RequestBody SignIn.Renewal renewal) {
        Id id = renewal.credentialId();
        return transactions.read(() -> answer(
                appPasswords
                        .find(id)
                        .or(() -> renewal.username() == null ? subjects.find(id) : passwords.find(id))
                        .filter(credential -> credential.principalId().equals(renewal.principalId())),
                renewal.username()));
    }

    private SignIn.Answer answer(Optional<Credential> verified, @Nullable String username) {
        return new SignIn.Answer(verified.flatMap(credential -> principals
                        .find(credential.principalId())
                        .filter(principal ->
                                !principal.disabled() && (username == null || hasEmail(principal, username)))
                        .map(principal -> signIn(credential, principal)))
                .orElse(null));
    }

    private static boolean hasEmail(Principal principal, String username) {
        return Syntax.isAddrSpec(username)
                && Addresses.email(principal).equals(Optional.of(CalendarAddress.ofEmail(username)));
    }

    private SignIn signIn(Credential credential, Principal principal) {
        Id id = credential.principalId();
        List<SignIn.Account> inSession = accounts.inSession(id, principal);
        return new SignIn(id, credential.id(), inSession.get(0).name(), inSession, defaults.optionsOf(credential));
    }
}
