package org.kalends.gateway.slow;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * A count of 0 follows the heap.
 *
 * @param minClientRate in octets a second, for what a client sends and for what it reads
 * @param clientPatience how far a request may fall behind that rate. A faster client saves up to three times as much.
 * @param maxSlowClients requests that wait for their clients; one more displaces the one that is furthest behind
 * @param maxIdleConnections one more displaces the oldest
 * @param maxConcurrentTotal HTTP requests in progress, of anyone and for any path
 */
@Validated
@ConfigurationProperties("kalends.limits")
record ClientLimits(
        @DefaultValue("500") @Positive int minClientRate,

        @DefaultValue("20s") @DurationMin(seconds = 1) @DurationMax(days = 1)
        Duration clientPatience,

        @DefaultValue("0") @PositiveOrZero int maxSlowClients,
        @DefaultValue("0") @PositiveOrZero int maxIdleConnections,
        @DefaultValue("0") @PositiveOrZero int maxConcurrentTotal) {

    ClientLimits {
        int megabytes = (int) Math.min(Runtime.getRuntime().maxMemory() / 1_000_000, 8000);
        // A request holds one of Tomcat's 1,200 threads, and an idle client any of its 8,192 connections.
        maxSlowClients = maxSlowClients == 0 ? Math.min(megabytes, 600) : maxSlowClients;
        maxIdleConnections = maxIdleConnections == 0 ? Math.min(4 * megabytes, 6000) : maxIdleConnections;
        maxConcurrentTotal = maxConcurrentTotal == 0 ? Math.min(3 * megabytes, 1100) : maxConcurrentTotal;
    }
}
