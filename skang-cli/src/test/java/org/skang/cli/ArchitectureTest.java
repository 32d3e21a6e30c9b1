package org.skang.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The lines between modules and packages. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.skang");
    private static final String SQUEAL = "org.skang.squeal..";
    private static final String WIDGETS = "org.skang.widget..";
    private static final String REPORTS = "org.skang.report..";
    private static final String REPORT_WIDGETS = "org.skang.reportwidget..";
    private static final String OFFICE = "org.skang.office..";
    private static final String CLI = "org.skang.cli..";
    private static final Pattern CHANGES_ROWS = Pattern.compile(
            "\"\\s*(?:(?i:(?:insert|merge|replace) into|delete from|update \\S+ set) |UPDATE |TRUNCATE )");
    private static final Pattern CHANGES_SCHEMA =
            Pattern.compile("\"\\s*(?:CREATE|ALTER|DROP) (?:UNIQUE )?(?:TABLE|INDEX|VIEW|SEQUENCE|TRIGGER)");

    @Test
    void onlyLuaPackagesKnowLua() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..lua..", CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.luaj..", "org.skang..lua..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage("..lua..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.luaj..")
                .check(PRODUCT);
    }

    @Test
    void onlySquealAndTheCommandKnowSql() {
        noClasses()
                .that()
                .resideOutsideOfPackages(SQUEAL, OFFICE, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", SQUEAL)
                .check(PRODUCT);
    }

    @Test
    void onlyWidgetsAndTheCommandKnowSwing() {
        noClasses()
                .that()
                .resideOutsideOfPackages(WIDGETS, REPORT_WIDGETS, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.swing..", WIDGETS, REPORT_WIDGETS)
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages(WIDGETS, REPORTS, REPORT_WIDGETS, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.awt..")
                .check(PRODUCT);
    }

    @Test
    void onlyReportsAndTheCommandKnowReports() {
        noClasses()
                .that()
                .resideOutsideOfPackages(REPORTS, REPORT_WIDGETS, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(REPORTS, "com.lowagie..", "org.apache.pdfbox..", "org.jfree..")
                .check(PRODUCT);
    }

    @Test
    void officeFilesAreReachedOnlyAsPlugins() {
        noClasses()
                .that()
                .resideOutsideOfPackage(OFFICE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(OFFICE, "com.healthmarketscience..", "org.apache.poi..")
                .check(PRODUCT);
    }

    @Test
    void enginesAreKnownOnlyToTheirDialects() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.h2..", "org.sqlite..", "org.postgresql..", "org.mariadb..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage("..dialect")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.\\w+Dialect")
                .check(PRODUCT);
    }

    @Test
    void backgroundWorkNeverTouchesThings() {
        noClasses()
                .that()
                .resideInAnyPackage("..squeal.internal.query", "..squeal.internal.write", "..squeal.internal.dialect")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.skang\\.thing\\.(Stuff|Parent|(Stored)?Rows?)")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.skang.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void nothingTestsForAConcreteWidget() {
        ConcreteWidgetRule.RULE.check(PRODUCT.that(JavaClass.Predicates.resideInAPackage(WIDGETS)));
    }

    @Test
    void theTopWidgetPackageHasOnlyAFewPublicTypes() {
        List<JavaClass> top = PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("org.skang.widget") && type.isTopLevelClass())
                .toList();

        assertThat(top).hasSizeBetween(1, 24);
        assertThat(top)
                .filteredOn(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))
                .extracting(JavaClass::getSimpleName)
                .containsExactly("package-info");
    }

    @Test
    void thePartsOfAWindowSeeOnlyItsContext() {
        noClasses()
                .that()
                .resideInAnyPackage(Stream.of("kind", "command", "dialog", "recovery", "save", "layout", "grid")
                        .map(part -> "org.skang.widget.internal." + part)
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.skang\\.widget\\.Window(Delegate)?")
                .check(PRODUCT);
    }

    @Test
    void onlyTheWritePathChangesRows() throws IOException {
        // None writes a user's change: two move values while their table changes shape,
        // and the other's statements match no row or never run.
        assertThat(packagesWithLiteral(
                        CHANGES_ROWS, "SqliteRebuildPlan.java", "Alterations.java", "PrivilegeProbe.java"))
                .containsExactly("org.skang.squeal.internal.write");
        noClasses()
                .that()
                .resideOutsideOfPackage("..squeal.internal.write")
                .should()
                .callMethodWhere(target(nameMatching("execute(Large)?(Batch|Update)")))
                .check(PRODUCT);
    }

    @Test
    void onePackageWritesDdl() throws IOException {
        assertThat(packagesWithLiteral(CHANGES_SCHEMA)).containsExactly("org.skang.squeal.internal.ddl");
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** Bytecode analysis does not see strings, so this reads the sources. */
    private static Set<String> packagesWithLiteral(Pattern literal, String... exceptFiles) throws IOException {
        Set<String> packages = new TreeSet<>();
        for (String module : List.of(
                "skang-core", "squeal-db", "widgets", "reports", "report-widgets", "office-files", "skang-cli")) {
            Path root = Path.of("..", module, "src", "main", "java");
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (!List.of(exceptFiles).contains(file.getFileName().toString())
                            && literal.matcher(Files.readString(file)).find()) {
                        packages.add(
                                root.relativize(file.getParent()).toString().replace(File.separatorChar, '.'));
                    }
                }
            }
        }
        return packages;
    }
}
