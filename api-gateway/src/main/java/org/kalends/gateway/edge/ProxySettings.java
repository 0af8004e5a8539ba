package org.kalends.gateway.edge;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/**
 * @param publicUrl what the Session's URLs start with; if it is unset, each request says
 * @param trustedProxies the addresses or CIDR ranges of proxies whose word on the client's address is taken
 */
@ConfigurationProperties("kalends")
record ProxySettings(@Nullable URI publicUrl, @DefaultValue List<IpAddressMatcher> trustedProxies) {
    ProxySettings {
        if (publicUrl != null && publicUrl.toString().isEmpty()) {
            publicUrl = null;
        }
        if (publicUrl != null && !PublicUrl.isValid(publicUrl.toString())) {
            throw new IllegalArgumentException(
                    "KALENDS_PUBLIC_URL must be an http or https URL without a query, such as https://cal.example.com");
        }
    }
}
