package org.kalends.system.caldav;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kalends.system.harness.Dav;
import org.kalends.system.harness.Tools;

/** Debian's vdirsyncer, between Ann's account and a folder. It is given only the bare URL, and fails on a conflict. */
class VdirsyncerTest extends Clients {
    @TempDir
    Path folder;

    private Path local;

    @BeforeEach
    void configure() throws IOException {
        Tools.require("vdirsyncer");
        local = Files.createDirectories(
                folder.resolve("local").resolve(ann.user().defaultCalendarId()));
        Files.writeString(folder.resolve("config"), """
                [general]
                status_path = "%s"

                [pair calendars]
                a = "local"
                b = "kalends"
                collections = ["from a", "from b"]
                metadata = ["displayname", "color"]

                [storage local]
                type = "filesystem"
                path = "%s"
                fileext = ".ics"

                [storage kalends]
                type = "caldav"
                url = "%s"
                username = "%s"
                password = "%s"
                """.formatted(
                        folder.resolve("status"),
                        local.getParent(),
                        system.url().resolve("/"),
                        ann.user().email(),
                        ann.user().password()));
    }

    /** Agrees to every collection that it offers to make, and returns its log. */
    private String vdirsyncer(String command) {
        return Program.run(
                        folder,
                        List.of(
                                Tools.require("vdirsyncer").toString(),
                                "--config",
                                folder.resolve("config").toString(),
                                command),
                        "y\n".repeat(10))
                .err();
    }

    private void firstSync() {
        vdirsyncer("discover");
        vdirsyncer("sync");
    }

    private static List<Path> files(Path collection) throws IOException {
        try (Stream<Path> files = Files.list(collection)) {
            return files.filter(file -> file.toString().endsWith(".ics")).toList();
        }
    }

    private static Path fileWith(Path collection, String text) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path file : files(collection)) {
            if (Files.readString(file).contains(text)) {
                found.add(file);
            }
        }
        assertThat(found).as("files with %s", text).hasSize(1);
        return found.get(0);
    }

    private static void replace(Path collection, String old, String replacement) throws IOException {
        Path file = fileWith(collection, old);
        Files.writeString(file, Files.readString(file).replace(old, replacement));
    }

    private List<String> titles(String type) {
        return ann.user().call(type + "/get", "{'properties': ['title']}").findValuesAsString("title");
    }

    @Test
    void newEventsGoBothWays() throws IOException {
        create("");
        Files.writeString(local.resolve("lunch.ics"), Dav.event("lunch@example.com", "SUMMARY:Café"));
        firstSync();
        assertThat(titles("CalendarEvent")).containsExactlyInAnyOrder("Review", "Café");
        assertThat(fileWith(local, uid)).content().contains("SUMMARY:Review", "TZID=Europe/Berlin:20270301T090000");
    }

    @Test
    void editsGoBothWays() throws IOException {
        create("");
        Files.writeString(local.resolve("lunch.ics"), Dav.event("lunch", "SUMMARY:Lunch"));
        firstSync();
        update("'title': 'Audit'");
        replace(local, "SUMMARY:Lunch", "SUMMARY:Dinner");
        vdirsyncer("sync");
        assertThat(titles("CalendarEvent")).containsExactlyInAnyOrder("Audit", "Dinner");
        assertThat(fileWith(local, uid)).content().contains("SUMMARY:Audit");
    }

    @Test
    void deletionsGoBothWays() throws IOException {
        create("");
        create("'uid': 'deleted-locally'");
        String destroyed = create("'uid': 'destroyed'");
        firstSync();
        Files.delete(fileWith(local, "deleted-locally"));
        ann.user().call("CalendarEvent/set", "{'destroy': ['%s']}", destroyed);
        vdirsyncer("sync");
        assertThat(ann.user().call("CalendarEvent/get", "{}").findValuesAsString("uid"))
                .containsExactly(uid);
        assertThat(files(local)).containsExactly(fileWith(local, uid));
    }

    @Test
    void aSecondRunHasNoConflictAndChangesNothingOnTheServer() throws IOException {
        create("'recurrenceRule': {'frequency': 'weekly'}");
        Files.writeString(local.resolve("lunch.ics"), Dav.event("lunch", "SUMMARY:Lunch"));
        firstSync();
        String state = state();
        assertThat(vdirsyncer("sync")).contains("Syncing").doesNotContain("conflict", "Copying", "Deleting");
        assertThat(state()).isEqualTo(state);
    }

    @Test
    void aTaskListGoesBothWays() throws IOException {
        String list = ann.user().create("TaskList", "{'name': 'Chores'}");
        ann.user().create("Task", "{'taskListId': '%s', 'uid': '%s', 'title': 'Sweep'}", list, uid);
        firstSync();
        Path chores = local.resolveSibling(list);
        replace(chores, "SUMMARY:Sweep", "SUMMARY:Polish");
        Files.writeString(chores.resolve("shop.ics"), Dav.wrap(Dav.component("VTODO", "shop", "SUMMARY:Shop")));
        vdirsyncer("sync");
        assertThat(titles("Task")).containsExactlyInAnyOrder("Polish", "Shop");
    }

    @Test
    void aNewFolderBecomesACalendarWithItsNameAndColor() throws IOException {
        Path choir = Files.createDirectory(local.resolveSibling("choir"));
        Files.writeString(choir.resolve("one.ics"), Dav.event(uid));
        firstSync();
        vdirsyncer("metasync");
        Files.writeString(choir.resolve("displayname"), "Church choir");
        Files.writeString(choir.resolve("color"), "#008080");
        vdirsyncer("metasync");
        String made = stored().path("calendarIds").propertyNames().iterator().next();
        assertThat(List.of("name", "color"))
                .map(ann.user().call("Calendar/get", "{'ids': ['%s']}", made).at("/list/0")::path)
                .map(value -> value.asString())
                .containsExactly("Church choir", "#008080");
    }
}
