package org.kalends.process.deployment;

import java.util.Locale;
import java.util.Properties;
import org.kalends.contracts.Service;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.io.ClassPathResource;

/** What a service's jar sets, and a deployment has to agree with. */
final class Defaults {
    private Defaults() {}

    static String of(Service service, String property) {
        YamlPropertiesFactoryBean files = new YamlPropertiesFactoryBean();
        files.setResources(
                new ClassPathResource("kalends-defaults.yml"),
                new ClassPathResource("kalends-store-defaults.yml"),
                new ClassPathResource(service.moduleName() + ".yml"));
        Properties properties = files.getObject();
        return properties.getProperty(property);
    }

    static int port(Service service) {
        return Integer.parseInt(of(service, "server.port"));
    }

    static int managementPort(Service service) {
        return Integer.parseInt(of(service, "management.server.port"));
    }

    static int connections(Service service) {
        return service.schema().isEmpty()
                ? 0
                : Integer.parseInt(of(service, "spring.datasource.hikari.maximum-pool-size"));
    }

    /** The variable that tells others where it listens. */
    static String urlVariable(Service service) {
        return service.urlSetting().replaceAll("[.-]", "_").toUpperCase(Locale.ROOT);
    }

    static String url(Service service) {
        return "http://" + service.moduleName() + ":" + port(service);
    }
}
