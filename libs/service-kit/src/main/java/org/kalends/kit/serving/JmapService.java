package org.kalends.kit.serving;

import org.kalends.kit.ServiceKit;
import org.kalends.kit.internal.SignatureFilter;
import org.kalends.kit.metrics.LimitRefusals;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** What any service behind the gateway needs: signed calls and the JMAP endpoint. It adds {@link JmapMethods} beans. */
@Configuration(proxyBeanMethods = false)
@Import({
    ServiceKit.class,
    SignatureFilter.class,
    JmapEndpoint.class,
    LimitRefusals.class,
    FaultAdvice.class,
    AllottedCalls.class
})
public class JmapService {}
