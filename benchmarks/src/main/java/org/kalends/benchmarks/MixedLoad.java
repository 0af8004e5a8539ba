package org.kalends.benchmarks;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Clients that each work in an account of their own, without pauses. The accounts stay about the same size. */
final class MixedLoad {
    static final int CLIENTS = 32;
    static final int EVENTS = 500;

    private record Seat(Client client, Diary diary) {}

    private final List<Seat> seats;

    /** Fills the accounts. */
    MixedLoad(Supplier<? extends Client> newAccount, long seed) {
        seats = IntStream.range(0, CLIENTS)
                .mapToObj(i -> new Seat(newAccount.get(), new Diary(seed + i)))
                .toList();
        Threads.each(seats, 2, seat -> seat.client().load(seat.diary().events(EVENTS)));
    }

    /** Each client makes so many requests, and then views a month. Servers that had the same ones must show the same. */
    Turns.Timing rehearse(int requests) {
        Threads.each(seats, 2, seat -> IntStream.range(0, requests).forEach(i -> next(seat.client(), seat.diary())));
        return new Turns.Timing(
                new Samples(),
                seats.stream()
                        .map(seat -> Work.WHOLE_MONTH_VIEW
                                .send(seat.client(), seat.diary())
                                .meaning()
                                .get())
                        .toList());
    }

    /** Returns the requests a second, and throws if any fails. */
    double run(Duration time, Samples samples) {
        return run(time, samples, seat -> next(seat.client(), seat.diary()));
    }

    /** The same for one request alone, which changes nothing. */
    double runOnly(Duration time, Function<Client, Reply> request) {
        return run(time, new Samples(), seat -> request.apply(seat.client()));
    }

    private double run(Duration time, Samples samples, Function<Seat, Reply> request) {
        LongAdder answered = new LongAdder();
        long began = System.nanoTime();
        Threads.each(
                seats,
                CLIENTS,
                seat -> Turns.warmUp(time, () -> {
                    samples.add(request.apply(seat).nanos());
                    answered.increment();
                }));
        return answered.sum() * 1e9 / (System.nanoTime() - began);
    }

    private static Reply next(Client client, Diary diary) {
        int percent = diary.below(100);
        if (percent < 40) {
            return client.changes();
        } else if (percent < 60) {
            LocalDate from = diary.day();
            return client.view(from, from.plusWeeks(1), Client.GRID);
        } else if (percent < 70) {
            return Work.MONTH_VIEW.send(client, diary);
        } else if (percent < 75) {
            return Work.TEXT_SEARCH.send(client, diary);
        } else if (percent < 80) {
            return Work.FREE_BUSY.send(client, diary);
        } else if (percent < 90) {
            return client.rename(diary.below(client.size()), diary.words(3));
        }
        return client.size() > EVENTS
                ? client.destroy(diary.below(client.size()))
                : Work.CREATE_ONE.send(client, diary);
    }
}
