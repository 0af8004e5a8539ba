package org.kalends.gateway.edge;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** @param allowedOrigins the origins whose pages may call the JMAP routes, or {@code *} for all */
@ConfigurationProperties("kalends.cors")
record CorsSettings(@DefaultValue List<String> allowedOrigins) {
    static final String ANY = "*";
    private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://[^/?#*\\s]+");

    CorsSettings {
        allowedOrigins = allowedOrigins.stream()
                .map(origin -> origin.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
                .toList();
        for (String origin : allowedOrigins) {
            if (!origin.equals(ANY) && !ORIGIN.matcher(origin).matches()) {
                throw new IllegalArgumentException("KALENDS_CORS_ALLOWED_ORIGINS holds " + origin
                        + ", which is neither * nor an origin such as https://app.example.com");
            }
        }
    }
}
