package org.kalends.standalone.launch;

import java.time.Clock;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.standalone.host.Logs;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.Banner;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs a service as a Spring context of its own in this JVM. */
final class InProcess implements Runner {
    private final Service service;
    private final Clock clock;
    private volatile boolean stopping;
    private volatile @Nullable ConfigurableApplicationContext context;

    InProcess(Service service, Clock clock) {
        this.service = service;
        this.clock = clock;
    }

    @Override
    public synchronized void start(Map<String, String> settings) {
        // As arguments, they outrank both the environment and the service's own file.
        String[] arguments = settings.entrySet().stream()
                .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                .toArray(String[]::new);
        try {
            abandonIfStopping();
            context = Services.application(service)
                    .bannerMode(Banner.Mode.OFF)
                    .logStartupInfo(false)
                    .registerShutdownHook(false)
                    .initializers(this::prepare)
                    .run(arguments);
        } catch (RuntimeException e) {
            throw Failures.explain(service, e);
        }
    }

    private void prepare(ConfigurableApplicationContext starting) {
        Logs.applyLevels(starting.getEnvironment());
        starting.getBeanFactory().registerSingleton("launcherClock", clock);
        starting.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                abandonIfStopping();
                return bean;
            }
        });
    }

    private void abandonIfStopping() {
        if (stopping) {
            throw new CancellationException("it was told to stop");
        }
    }

    @Override
    public void stop() {
        stopping = true;
        synchronized (this) {
            ConfigurableApplicationContext running = context;
            context = null;
            if (running != null) {
                running.close();
            }
        }
    }

    @Override
    public OptionalLong pid() {
        return context == null
                ? OptionalLong.empty()
                : OptionalLong.of(ProcessHandle.current().pid());
    }
}
