package org.kalends.caldav.content;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;
import org.springframework.validation.annotation.Validated;

/** {@code cacheSize} bounds the iCalendar text that is kept for the next request. */
@Validated
@ConfigurationProperties("kalends.caldav")
public record CacheSettings(@DefaultValue("16MB") DataSize cacheSize) {}
