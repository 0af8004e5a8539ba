package org.kalends.system.invitations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.system.harness.Browser;

/** The mail and the page in Chromium. Screenshots are left in {@code target/screenshots}. */
class RsvpBrowserTest extends Mailing {
    private static final String FITS = "document.documentElement.scrollWidth <= 320";
    private static final String BACKGROUND = "getComputedStyle(document.body).backgroundColor";

    @Test
    void aGuestAnswersFromTheMailOnAPhone(@TempDir Path folder) throws IOException {
        try (Browser browser = Browser.start(folder)) {
            Member ada = Member.of(system.newUser("{'name': 'Ada Lovelace'}"), uid);
            ada.invite("'x': " + Member.participant(outsider), """
                    'title': 'Quarterly planning', 'description': 'Bring the figures for the last quarter.\\nLunch is provided.',
                    'recurrenceRule': {'frequency': 'monthly', 'interval': 3, 'byDay': [{'day': 'mo', 'nthOfPeriod': 1}], 'count': 4},
                    'locations': {'l': {'name': 'Room 4, second floor'}}, 'virtualLocations': {'v': {'uri': 'https://meet.example.com/planning'}}""");
            browser.open(Files.writeString(folder.resolve("mail.html"), mail(1).html())
                    .toUri());
            browser.screenshot("mail-wide", 900, false);
            browser.screenshot("mail-phone", 320, false);
            assertThat(browser.evaluate(FITS)).isEqualTo("true");

            browser.click("a[href$=tentative]");
            browser.awaitText("Nothing has been sent yet");
            browser.screenshot("page-wide", 900, false);
            browser.screenshot("page-phone", 320, false);
            assertThat(browser.evaluate(FITS)).isEqualTo("true");
            assertThat(browser.evaluate(BACKGROUND))
                    .as("the style, which the policy must allow")
                    .isEqualTo("rgb(244, 245, 247)");
            assertThat(browser.evaluate("document.querySelector(':checked').value"))
                    .isEqualTo("tentative");
            assertThat(browser.controls())
                    .contains(
                            "radio Accept",
                            "radio Maybe",
                            "radio Decline",
                            "textbox Note to the organizer (optional)",
                            "button Send answer",
                            "heading Quarterly planning");
            assertThat(answerOf(ada.awaitCopy(), outsider)).isEqualTo("needs-action");

            browser.click("[value=accepted]");
            browser.click("textarea");
            browser.type("Bis später!");
            browser.click("button");
            browser.awaitText("The organizer has your answer");
            browser.screenshot("answered-phone-dark", 320, true);

            assertThat(browser.evaluate(BACKGROUND)).isEqualTo("rgb(18, 21, 27)");
            assertThat(answerOf(ada.awaitCopy(), outsider)).isEqualTo("accepted");
            assertThat(comments(ada)).contains("Bis später!");
        }
    }
}
