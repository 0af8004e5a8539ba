package org.kalends.calendar.identity;

import jakarta.validation.constraints.Positive;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/** @param maxInAccount how many identities a user may create */
@Validated
@ConfigurationProperties("kalends.identities")
record IdentitySettings(@DefaultValue("100") @Positive int maxInAccount) {}
