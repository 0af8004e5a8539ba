package org.kalends.system.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.kalends.contracts.Service;
import org.springframework.kafka.core.KafkaOperations;
import org.springframework.kafka.core.ProducerFactory;

class ArchitectureTest {
    private static final String STANDALONE = "org.kalends.standalone..";
    private static final String KIT = "org.kalends.kit..";
    private static final List<String> SERVICES = Stream.of(Service.values())
            .map(service -> "org.kalends." + service.shortName() + "..")
            .toList();
    private static final List<String> PLAIN_LIBRARIES = List.of(
            "org.kalends.json..",
            "org.kalends.jscalendar..",
            "org.kalends.icalendar..",
            "org.kalends.jmap..",
            "org.kalends.compat..",
            "org.kalends.itip..",
            "org.kalends.contracts..");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            // The harness comes as a jar, which that option does not take for test code.
            .withImportOption(location -> !location.contains("/org/kalends/system/harness/"))
            .importPackages("org.kalends");

    @Test
    void everyClassIsCoveredByTheseRules() {
        noClasses()
                .should()
                .resideOutsideOfPackages(packages(Stream.of(SERVICES, PLAIN_LIBRARIES, List.of(KIT, STANDALONE))
                        .flatMap(List::stream)))
                .check(CLASSES);
    }

    @ParameterizedTest
    @FieldSource("SERVICES")
    void aServiceUsesNeitherAnotherServiceNorTheStandalone(String service) {
        noClasses()
                .that()
                .resideInAPackage(service)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(programs().filter(other -> !other.equals(service))))
                .check(CLASSES);
    }

    @Test
    void librariesUseNeitherAServiceNorTheStandalone() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(programs()))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(programs()))
                .check(CLASSES);
    }

    @ParameterizedTest
    @FieldSource("PLAIN_LIBRARIES")
    void aPlainLibraryUsesNoSpring(String library) {
        noClasses()
                .that()
                .resideInAPackage(library)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", KIT)
                .check(CLASSES);
    }

    @Test
    void onlyTheServiceKitProducesToKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackage(KIT)
                .should()
                .dependOnClassesThat(describe(
                        "send to Kafka",
                        type -> Stream.of(Producer.class, ProducerFactory.class, KafkaOperations.class)
                                .anyMatch(type::isAssignableTo)))
                .because("a message must commit together with its data, through the outbox")
                .check(CLASSES);
    }

    private static Stream<String> programs() {
        return Stream.concat(SERVICES.stream(), Stream.of(STANDALONE));
    }

    private static String[] packages(Stream<String> names) {
        return names.toArray(String[]::new);
    }
}
