package org.kalends.calendar.audit;

import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param keepFor after which an entry of the audit log is deleted */
@Validated
@ConfigurationProperties("kalends.audit")
record AuditSettings(
        @DefaultValue("400d") @DurationMin(seconds = 1) Duration keepFor) {}
