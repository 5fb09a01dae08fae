package dev.tstar;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tstar.core.market.Side;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the layers of docs/architecture.md. */
class ArchitectureTest {
    static final JavaClasses PRODUCT = new ClassFileImporter().importPath(folderOf(Side.class));
    private static final String[] CORE = packages("model core");

    @Test
    void thereAreEightPackages() {
        assertThat(PRODUCT.getPackage("dev.tstar").getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrder("model", "core", "journal", "fix", "server", "research", "cli", "text");
    }

    @Test
    void noTwoSourceFilesShareAName() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".java") && !name.equals("package-info.java")))
                    .isNotEmpty()
                    .doesNotHaveDuplicates();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "model, ''",
        "core, model",
        "core.market, ''",
        "core.params, ''",
        "core.order, core.market core.params",
        "core.algo, model core.market core.params core.order",
        "core.risk, core.market core.params core.order",
        "core.engine, core",
        "text, core.market core.params",
        "journal, core.market core.params core.order text",
        "fix, core journal text",
        "server, model core journal fix text",
        "research, model core fix server text"
    })
    void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
        classes()
                .that()
                .resideInAnyPackage(packages(layer))
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("dev.tstar..")
                        .or(JavaClass.Predicates.resideInAnyPackage(packages(layer + " " + below))))
                .check(PRODUCT);
    }

    @Test
    void theCoreTouchesNoClockThreadSocketFileOrLog() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "java.io..",
                                "java.nio..",
                                "java.net..",
                                "java.util.concurrent..",
                                "org.slf4j..",
                                "org.apache.logging..")
                        // A buffer is only memory. The ledger packs retired children into some outside the heap.
                        .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(ByteBuffer.class))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Clock.class, Random.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }

    @Test
    void onlyWhatSpeaksFixKnowsQuickFix() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("fix research.sim.gateway cli.send"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("quickfix..", "org.quickfixj..", "org.apache.mina..")
                .check(PRODUCT);
    }

    @Test
    void theEnginesPartsAreItsOwn() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("core.engine"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        packages(
                                "core.engine.context core.engine.client core.engine.parent core.engine.venue core.engine.feed core.engine.basket"))
                .check(PRODUCT);
    }

    @Test
    void theEnginesFeedKnowsNothingOfParents() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("core.engine.feed"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("core.engine.parent"))
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycleAndNoneUsesTheCommands() {
        slices().matching("dev.tstar.(*)..").should().beFreeOfCycles().check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("cli"))
                .check(PRODUCT);
    }

    @Test
    void theEnginesTestsUseNoMocks() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("model core system"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mockito..")
                .check(new ClassFileImporter().importPath(folderOf(ArchitectureTest.class)));
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class), "@NullMarked");
    }

    private static String[] packages(String names) {
        return Arrays.stream(names.strip().split(" "))
                .map(name -> "dev.tstar." + name + "..")
                .toArray(String[]::new);
    }

    private static Path folderOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
