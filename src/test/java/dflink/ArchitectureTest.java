package dflink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dflink.channel.Channel;
import dflink.channel.EffectiveChannel;
import dflink.channel.Estimator;
import dflink.code.Code;
import dflink.lanes.Circuit;
import dflink.lanes.LaneMemory;
import dflink.link.Chain;
import dflink.link.OperatingPoint;
import dflink.monitor.Monitor;
import dflink.receiver.FittedReceiver;
import dflink.receiver.Receiver;
import dflink.receiver.ReceiverModel;
import dflink.receiver.dfe.Equaliser;
import dflink.signal.DelayLine;
import dflink.signal.View;
import dflink.signal.decoder.Decoder;
import dflink.signal.modem.Decider;
import dflink.signal.modem.Source;
import dflink.transmitter.Scheme;
import dflink.transmitter.Transmitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Campaign.class.getProtectionDomain().getCodeSource().getLocation());

    /** As in docs/architecture.md: a package uses only those after it. */
    private static final List<String> LAYERS = List.of(
            "dflink.python",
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
            "dflink.receiver.batch",
            "dflink.receiver.adaptive",
            "dflink.receiver.ml",
            "dflink.receiver.filters",
            "dflink.receiver.scalar",
            "dflink.receiver.dfe",
            "dflink.receiver",
            "dflink.channel",
            "dflink.plugin.host",
            "dflink.plugin",
            "dflink.code",
            "dflink.signal.decoder",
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
        "org.apache.pdfbox.., dflink.report",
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

    /** Links are made on threads that the caller waits for. If the caller fills the common pool, work sent there never runs. */
    @Test
    void noLinkIsMadeOnTheCommonPool() {
        assertThat(SOURCE.stream()
                        .filter(type -> LAYERS.indexOf(type.getPackageName()) >= LAYERS.indexOf("dflink.data"))
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(call -> call.getName().startsWith("parallel")
                                && call.getTargetOwner().getPackageName().startsWith("java."))
                        .map(JavaAccess::getDescription))
                .isEmpty();
    }

    /** Parts answer for themselves, so that a new one needs no change in other packages. */
    @Test
    void noPackageTestsTheClassOfAnothersPart() {
        List<Class<?>> seams = List.of(
                Channel.class,
                Estimator.class,
                EffectiveChannel.class,
                Transmitter.class,
                Scheme.class,
                Source.class,
                Receiver.class,
                FittedReceiver.class,
                ReceiverModel.class,
                Equaliser.class,
                Decider.class,
                Monitor.class,
                Code.class,
                Decoder.class,
                OperatingPoint.class);
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .filter(check -> seams.stream().anyMatch(check.getRawType()::isAssignableTo)
                                && !check.getRawType()
                                        .getPackageName()
                                        .equals(check.getOwner().getOwner().getPackageName())))
                .isEmpty();
    }

    @Test
    void theChainKnowsNoJson() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dflink.link", "dflink.transmitter", "dflink.receiver..", "dflink.monitor", "dflink.signal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.gson..")
                .check(SOURCE);
    }

    /** The compiler inlines constants, so those are looked for in the source. */
    @Test
    void onlyLanesAndSignalHandleAddresses() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/dflink"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!List.of("lanes", "signal").contains(file.getName(4).toString())) {
                    assertThat(Files.readAllLines(file))
                            .as("%s", file)
                            .noneMatch(line -> line.matches(".*\\bLanes\\.(ROW|ENTRY|ZERO|ONE|\\*)(\\W.*)?"));
                }
            }
        }
        assertThat(SOURCE.stream()
                        .filter(type -> !type.getPackageName().matches("dflink\\.(lanes|signal).*"))
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .filter(ArchitectureTest::handlesAnAddress)
                        .map(JavaAccess::getDescription))
                .isEmpty();
    }

    private static boolean handlesAnAddress(JavaAccess<?> call) {
        JavaClass owner = call.getTargetOwner();
        if (owner.isAssignableTo(LaneMemory.class)) {
            return call.getName()
                    .matches(
                            "reserve(Rows|Entries|Cells)|[gs]et.*|fill|clear|copy|sums|rows|spectra|decisions|draws|survivors|likelihoods|beliefs|(shortB|b)utterflies");
        }
        return (owner.isAssignableTo(View.class) || owner.isEquivalentTo(DelayLine.class))
                && call.getName().matches("offset|step|<init>");
    }

    /** Steps run in the order in which they were added, so adding one must show in the caller. */
    @Test
    void noConstructorAddsAStep() {
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getConstructors().stream())
                        .filter(constructor -> addsAStep(constructor, new HashSet<>()))
                        .map(JavaCodeUnit::getFullName))
                .isEmpty();
        assertThat(addsAStep(SOURCE.get(Chain.class).getMethod("wire", Circuit.class), new HashSet<>()))
                .isTrue();
    }

    private static boolean addsAStep(JavaCodeUnit code, Set<JavaCodeUnit> seen) {
        if (code.getOwner().isEquivalentTo(Circuit.class)) {
            return code.getName().matches("(before|each|after|at)[A-Z].*");
        }
        return seen.add(code)
                && code.getMethodCallsFromSelf().stream()
                        .filter(call -> call.getTargetOwner().getPackageName().startsWith("dflink"))
                        .flatMap(call -> call.getTarget().resolveMember().stream())
                        .anyMatch(callee -> addsAStep(callee, seen));
    }
}
