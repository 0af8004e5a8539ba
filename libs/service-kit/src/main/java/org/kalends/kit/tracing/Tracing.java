package org.kalends.kit.tracing;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.micrometer.tracing.autoconfigure.MicrometerTracingAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/**
 * Boot's tracer and OTLP exporter, with spans from {@link Traces} alone. Those that Boot would make of Spring's
 * observations hold whole URLs and the messages of exceptions, and so feed tokens, file names and users' text.
 */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration(exclude = MicrometerTracingAutoConfiguration.class)
@Import({Traces.class, TraceFilter.class})
public class Tracing {}
