package org.kalends.benchmarks;

import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;

/** The kinds of request that are timed one at a time. Each draws its arguments from the diary. */
enum Work {
    MONTH_VIEW("Month view", 10, 100, (client, diary) -> month(client, diary, Client.GRID)),
    WHOLE_MONTH_VIEW("Month view, all properties", 10, 50, (client, diary) -> month(client, diary, List.of())),
    TEXT_SEARCH("Text search", 3, 300, (client, diary) -> client.search(diary.words(1))),
    FREE_BUSY("Free/busy for a week", 10, 100, (client, diary) -> {
        LocalDate from = diary.day();
        return client.busy(from, from.plusWeeks(1));
    }),
    /**
     * The months vary as those of the views do. The warm-up has read the same years, so Kalends has the iCalendar text
     * of nearly every resource in its cache, and Cyrus its files in the system's. Neither has the answer to a query.
     */
    CALDAV_MONTH("CalDAV month, texts cached", 5, 50, (client, diary) -> {
        LocalDate from = diary.day();
        return client.calendarQuery(from, from.plusDays(31));
    }),
    CREATE_ONE("Create one", 4, 300, (client, diary) -> client.create(diary.events(1))),
    CHANGES("/changes after one write", 2, 300, (client, diary) -> {
        client.catchUp();
        client.create(diary.events(1));
        return client.changes();
    }),
    CREATE_100("Create 100 in one call", 10, 30, (client, diary) -> client.create(diary.events(100)));

    private final String title;
    private final int target;
    private final int requests;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold nothing.
    private final BiFunction<Client, Diary, Reply> request;

    Work(String title, int target, int requests, BiFunction<Client, Diary, Reply> request) {
        this.title = title;
        this.target = target;
        this.requests = requests;
        this.request = request;
    }

    private static Reply month(Client client, Diary diary, List<String> properties) {
        LocalDate from = diary.day();
        return client.view(from, from.plusDays(31), properties);
    }

    String title() {
        return title;
    }

    /** How many times as fast as Cyrus it is to be. */
    int target() {
        return target;
    }

    /** How many are measured. */
    int requests() {
        return requests;
    }

    /** Tells the seeds of its diaries from those of the others. */
    int number() {
        return List.of(values()).indexOf(this);
    }

    boolean writes() {
        return this == CREATE_ONE || this == CHANGES || this == CREATE_100;
    }

    Reply send(Client client, Diary diary) {
        return request.apply(client, diary);
    }
}
