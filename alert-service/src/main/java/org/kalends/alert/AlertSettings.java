package org.kalends.alert;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Positive;
import java.time.Duration;
import java.time.Instant;
import org.hibernate.validator.constraints.time.DurationMax;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * @param catchUpWindow how late an alert may still fire, or its mail be handed over
 * @param mailFrom the sender of reminders; if empty, each is from the user whom it goes to
 */
@Validated
@ConfigurationProperties("kalends.alerts")
public record AlertSettings(
        @DefaultValue("120") @Positive int maxPerHour,

        @DefaultValue("4h") @DurationMin(minutes = 1) @DurationMax(days = 7)
        Duration catchUpWindow,

        @DefaultValue("") @Email String mailFrom) {

    /** No trigger before this time can still fire. */
    public Instant catchUpStart(Instant now) {
        return now.minus(catchUpWindow);
    }
}
