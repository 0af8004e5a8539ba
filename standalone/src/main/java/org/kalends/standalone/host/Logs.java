package org.kalends.standalone.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.jul.LevelChangePropagator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.logback.StructuredLogEncoder;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;

/** Logging is JVM-wide, so it is set up once, here, and not by each service as it starts and stops. */
public final class Logs {
    private static final String PATTERN =
            "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level [%thread] %replace([%X{traceId}] ){'^.{3}$', ''}%logger{40}: %msg%n";
    private static final String JSON_FORMAT = "logging.structured.format.file";
    private static final FileSize FILE_SIZE = FileSize.valueOf("10MB");
    private static final int OLDER_FILES = 5;
    private static final List<String> TALKATIVE = List.of("kafka", "org.apache.kafka", "state.change.logger");

    private Logs() {}

    /** Sends all of this JVM's logging to a rolling file. */
    public static void toFile(Path file) {
        System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
        LoggerContext context = context();
        context.reset();

        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        LevelChangePropagator levelsToJul = new LevelChangePropagator();
        levelsToJul.setContext(context);
        context.addListener(levelsToJul);

        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender(context, file));
        TALKATIVE.forEach(name -> context.getLogger(name).setLevel(Level.WARN));
    }

    /** For a command that prints all that it has to say. It leaves alone a log that has been set up. */
    public static void silence() {
        if (System.getProperty(LoggingSystem.SYSTEM_PROPERTY) == null) {
            context().getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        }
    }

    /** Applies a service's {@code logging.level.*} settings. */
    public static void applyLevels(Environment environment) {
        Binder.get(environment)
                .bind("logging.level", Bindable.mapOf(String.class, String.class))
                .ifBound(levels -> levels.forEach(Logs::setLevel));
    }

    private static void setLevel(String logger, String level) {
        // YAML reads a bare "off" as false.
        Level parsed = level.equals("false") ? Level.OFF : Level.toLevel(level, null);
        if (parsed == null) {
            throw new StartException("logging.level." + logger + " is not a log level: " + level);
        }
        context().getLogger(logger).setLevel(parsed);
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }

    private static Encoder<ILoggingEvent> encoder(LoggerContext context) {
        Optional<String> format = Settings.given(JSON_FORMAT);
        if (format.isEmpty()) {
            PatternLayoutEncoder lines = new PatternLayoutEncoder();
            lines.setContext(context);
            lines.setPattern(PATTERN);
            lines.setCharset(UTF_8);
            lines.start();
            return lines;
        }
        context.putObject(Environment.class.getName(), new StandardEnvironment());
        StructuredLogEncoder json = new StructuredLogEncoder();
        json.setContext(context);
        json.setFormat(format.get());
        try {
            json.start();
        } catch (IllegalArgumentException e) {
            throw new StartException(JSON_FORMAT + " must be ecs, gelf or logstash, not " + format.get(), e);
        }
        return json;
    }

    private static RollingFileAppender<ILoggingEvent> appender(LoggerContext context, Path file) {
        RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
        appender.setContext(context);
        appender.setFile(file.toString());
        appender.setEncoder(encoder(context));

        FixedWindowRollingPolicy names = new FixedWindowRollingPolicy();
        names.setContext(context);
        names.setParent(appender);
        names.setFileNamePattern(file.toString().replaceAll("[%()]", "\\\\$0") + ".%i");
        names.setMaxIndex(OLDER_FILES);
        names.start();
        appender.setRollingPolicy(names);

        SizeBasedTriggeringPolicy<ILoggingEvent> whenFull = new SizeBasedTriggeringPolicy<>();
        whenFull.setContext(context);
        whenFull.setMaxFileSize(FILE_SIZE);
        whenFull.start();
        appender.setTriggeringPolicy(whenFull);

        appender.start();
        return appender;
    }
}
