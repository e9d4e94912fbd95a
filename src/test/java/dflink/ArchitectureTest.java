package dflink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Campaign.class.getProtectionDomain().getCodeSource().getLocation());

    /** As in docs/architecture.md: a package uses only those after it. */
    private static final List<String> LAYERS = List.of(
            "dflink.cli",
            "dflink",
            "dflink.engine.spark",
            "dflink.engine",
            "dflink.campaign",
            "dflink.report",
            "dflink.results",
            "dflink.storage",
            "dflink.data",
            "dflink.analysis",
            "dflink.link",
            "dflink.monitor",
            "dflink.sampling",
            "dflink.transmitter",
            "dflink.receiver.adaptive",
            "dflink.receiver.ml",
            "dflink.receiver.filters",
            "dflink.receiver.scalar",
            "dflink.receiver.dfe",
            "dflink.receiver",
            "dflink.channel",
            "dflink.plugin",
            "dflink.signal.modem",
            "dflink.signal.algebra",
            "dflink.signal",
            "dflink.theory.loading",
            "dflink.theory.triangular",
            "dflink.theory.equaliser",
            "dflink.theory.errors",
            "dflink.theory.spectrum",
            "dflink.theory",
            "dflink.modem",
            "dflink.config",
            "dflink.linalg",
            "dflink.lanes",
            "dflink.stats");

    @Test
    void packagesDependOnlyDownward() {
        assertThat(SOURCE.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(LAYERS);
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(0, i).toArray(String[]::new))
                    .check(SOURCE);
        }
        slices().matching("dflink.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @ParameterizedTest
    @CsvSource({
        "jdk.incubator.vector.., dflink.lanes",
        "org.apache.spark.., dflink.engine.spark",
        "org.apache.parquet.., dflink.storage",
        "picocli.., dflink.cli",
        "org.jfree.., dflink.report",
        "org.snakeyaml.., dflink.config",
        "io.airlift.., dflink.storage",
        "us.hebi.., dflink.data",
        "io.jhdf.., dflink.data"
    })
    void eachLibraryStaysInOnePackage(String library, String owner) {
        noClasses()
                .that()
                .resideOutsideOfPackage(owner)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(SOURCE);
    }

    /** Math's transcendental functions may differ between machines, and counts may not. */
    @Test
    void simulationAvoidsFunctionsThatDifferBetweenMachines() {
        assertThat(SOURCE.stream()
                        .filter(type -> LAYERS.indexOf(type.getPackageName()) >= LAYERS.indexOf("dflink.link"))
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName()
                                        .matches("a?(sin|cos|tan)h?2?|exp(m1)?|log(10|1p)?|pow|hypot|cbrt|random"))
                        .map(call -> call.getDescription()))
                .isEmpty();
    }
}
