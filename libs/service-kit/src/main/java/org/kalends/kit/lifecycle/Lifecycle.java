package org.kalends.kit.lifecycle;

import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The beans behind the probes, and the one that drains. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(ShutdownSettings.class)
@Import({Started.class, Deadlocks.class, Drain.class})
public class Lifecycle {}
