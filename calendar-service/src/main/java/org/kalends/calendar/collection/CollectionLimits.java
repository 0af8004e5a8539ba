package org.kalends.calendar.collection;

import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param maxSharesInAccount the entries of {@code shareWith} in all of an account's calendars and task lists together */
@Validated
@ConfigurationProperties("kalends.limits")
record CollectionLimits(
        @DefaultValue("10000") @Positive int maxSharesInAccount,
        @DefaultValue("1000") @Positive int maxTaskListsInAccount) {}
