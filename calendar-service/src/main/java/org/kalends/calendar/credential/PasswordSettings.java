package org.kalends.calendar.credential;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param hashCost bcrypt's: each step doubles the work. A stored hash keeps the cost that it was made with. */
@Validated
@ConfigurationProperties("kalends.passwords")
record PasswordSettings(@DefaultValue("10") @Min(4) @Max(16) int hashCost) {}
