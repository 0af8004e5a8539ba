package org.kalends.gateway.signin;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.Filter;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import org.kalends.contracts.calls.SignIn;
import org.kalends.gateway.edge.ClientAddress;
import org.kalends.gateway.edge.Cors;
import org.kalends.gateway.edge.Routes;
import org.kalends.gateway.limits.Refusals;
import org.kalends.gateway.limits.RequestRate;
import org.kalends.gateway.problem.Refusal;
import org.kalends.kit.Limits;
import org.kalends.kit.http.Problems;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AuthenticationFilter;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.firewall.DefaultHttpFirewall;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.web.filter.CorsFilter;

/** One filter chain for users and one for the admin. The only other routes are those of feeds, RSVP links and CalDAV discovery. */
@Configuration(proxyBeanMethods = false)
class Security {
    private final Limits limits;
    private final Refusals refusals;
    private final ClientAddress addresses;
    private final MeterRegistry meters;
    private final Clock clock;

    Security(Limits limits, Refusals refusals, ClientAddress addresses, MeterRegistry meters, Clock clock) {
        this.limits = limits;
        this.refusals = refusals;
        this.addresses = addresses;
        this.meters = meters;
        this.clock = clock;
    }

    @Bean
    SecurityFilterChain users(HttpSecurity http, UserVerifier verifier, Cors cors, RequestRate rate) {
        http.securityMatcher(Routes.SESSION, Routes.JMAP, Routes.DAV).addFilterAt(cors.filter(), CorsFilter.class);
        return guard(
                http,
                gate(Realm.USER, verifier),
                user -> rate.admit(((SignIn) requireNonNull(user.getPrincipal())).principalId()));
    }

    @Bean
    SecurityFilterChain admin(HttpSecurity http, AdminSettings settings) {
        http.securityMatcher(Routes.ADMIN);
        if (settings.token().isEmpty()) {
            Filter off = (request, response, chain) -> {
                throw new Refusal(HttpStatus.FORBIDDEN, "The admin API is off, because KALENDS_ADMIN_TOKEN is unset");
            };
            http.addFilterBefore(off, BasicAuthenticationFilter.class);
        }
        Gate<Realm> gate = gate(
                Realm.ADMIN,
                (credentials, fingerprint) ->
                        settings.accepts(credentials) ? Optional.of(Realm.ADMIN) : Optional.empty());
        return guard(http, gate, admin -> {});
    }

    /** The strict firewall refuses the percent signs, semicolons and slashes that the name of a download may hold. */
    @Bean
    HttpFirewall firewall() {
        DefaultHttpFirewall firewall = new DefaultHttpFirewall();
        firewall.setAllowUrlEncodedSlash(true);
        return firewall;
    }

    @Bean
    RequestRejectedHandler rejectedRequests() {
        return (request, response, cause) ->
                Problems.write(response, HttpStatus.BAD_REQUEST, "The path holds . or .. as a segment");
    }

    private <P> Gate<P> gate(Realm realm, Verifier<P> verifier) {
        Throttle throttle = new Throttle(verifier::name, limits.failedSignInsPerMinute(), refusals, clock);
        return new Gate<>(realm, throttle, addresses, meters, verifier);
    }

    private static SecurityFilterChain guard(HttpSecurity http, Gate<?> gate, Consumer<Authentication> admit) {
        AuthenticationFilter authentication = new AuthenticationFilter(gate, gate);
        authentication.setSuccessHandler((request, response, caller) -> admit.accept(caller));
        Realm realm = gate.realm();
        return http.addFilterAt(authentication, BasicAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.anyRequest().hasAuthority(realm.name()))
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, cause) ->
                        realm.unauthorized("The request has no credentials").write(response)))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // There are no cookies, and the CORS filter refuses what other pages send.
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .build();
    }
}
