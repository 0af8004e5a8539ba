package org.kalends.kit.internal;

import java.time.Clock;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** What a service needs in order to call another. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(InternalSettings.class)
@Import(InternalClient.class)
public class InternalCalls {
    /** Signatures expire by the real time, whatever clock the calendar logic runs on. */
    @Bean
    Signatures signatures(InternalSettings settings) {
        return new Signatures(settings.secret(), settings.acceptedSecrets(), Clock.systemUTC());
    }
}
