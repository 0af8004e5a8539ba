package org.kalends.system.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.system.client.Client.assertFails;
import static org.kalends.system.client.Client.runAnonymously;

import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.system.harness.TestSystem.Outcome;

class UserCommandTest {
    private final String email = "a+" + UUID.randomUUID() + "@example.com";

    private static Outcome user(String... arguments) {
        return runAnonymously(
                Stream.concat(Stream.of("user"), Stream.of(arguments)).toArray(String[]::new));
    }

    private static String printedPassword(Outcome outcome) {
        assertThat(outcome.out()).as(outcome.err()).contains("Password: ");
        return outcome.out().replaceFirst("(?s).*Password: ", "").strip();
    }

    private int signIn(String password) {
        return runAnonymously("agenda", "--user", email, "--password", password).status();
    }

    private String listed() {
        return user("list").out().lines().filter(row -> row.startsWith(email)).collect(Collectors.joining());
    }

    @Test
    void anAddedUserIsListedAndSignsInWithThePrintedPassword() {
        assertThat(signIn(printedPassword(user("add", email, "--name", "Zoë", "--time-zone", "Asia/Tokyo"))))
                .isZero();
        assertThat(listed()).contains("Zoë", "Asia/Tokyo", "active");
    }

    @Test
    void aGivenPasswordIsNotPrinted() {
        assertThat(user("add", email, "--password", "sehr geheim ü").out())
                .startsWith("Added")
                .doesNotContain("geheim");
        assertThat(signIn("sehr geheim ü")).isZero();
    }

    @Test
    void aNewPasswordReplacesTheOld() {
        String old = printedPassword(user("add", email));
        assertThat(signIn(printedPassword(user("password", email)))).isZero();
        assertThat(signIn(old)).isOne();
    }

    @Test
    void aDisabledUserIsKeptOutUntilEnabled() {
        String password = printedPassword(user("add", email));
        user("disable", email);
        assertThat(listed()).endsWith("disabled");
        assertThat(signIn(password)).isOne();
        user("enable", email);
        assertThat(signIn(password)).isZero();
    }

    @Test
    void removalNeedsConfirming() {
        user("add", email);
        assertFails(user("remove", email), "--yes");
        assertThat(listed()).isNotEmpty();
        assertThat(user("remove", email, "--yes").status()).isZero();
        assertThat(listed()).isEmpty();
    }

    @Test
    void anAppPasswordWorksAsATokenAndCanBeRevoked() {
        user("add", email);
        assertThat(runAnonymously("agenda", "--token", printedPassword(user("app-password", "add", email, "phone")))
                        .status())
                .isZero();
        String row = user("app-password", "list", email).out().lines().toList().get(1);
        assertThat(row).endsWith("phone");
        user("app-password", "revoke", email, row.substring(0, row.indexOf(' ')));
        assertThat(user("app-password", "list", email).out()).hasLineCount(1);
    }

    @Test
    void aRefusalGivesTheServersReason() {
        assertFails(user("add", email, "--time-zone", "Mars"), "timeZone");
    }

    @Test
    void anUnknownUserIsOneLine() {
        assertFails(user("disable", email), "there is no user");
    }

    @Test
    void aWrongAdminTokenIsOneLine() {
        assertFails(user("list", "--admin-token", "wrong"), "did not accept the admin token");
    }
}
