package org.kalends.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kalends.contracts.Service;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;

class DocumentedSettingsTest {
    @Test
    void everySettingIsInTheManual() throws IOException {
        Path docs = Path.of(System.getProperty("kalends.root"), "docs");
        String manual =
                Files.readString(docs.resolve("configuration.md")) + Files.readString(docs.resolve("limits.md"));
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(ConfigurationProperties.class));
        List<String> settings = scanner.findCandidateComponents("org.kalends").stream()
                .flatMap(bean -> settings(ClassUtils.resolveClassName(bean.getBeanClassName(), null)))
                .toList();

        assertThat(settings).contains("kalends.limits.requests-per-second");
        assertThat(Stream.concat(
                        settings.stream(), Service.API_GATEWAY.peers().stream().map(Service::urlSetting)))
                .filteredOn(setting -> !manual.contains("`" + setting + "`"))
                .isEmpty();
    }

    private static Stream<String> settings(Class<?> type) {
        String prefix = type.getAnnotation(ConfigurationProperties.class).value();
        return Arrays.stream(type.getRecordComponents())
                .map(field -> prefix + "."
                        + field.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }
}
