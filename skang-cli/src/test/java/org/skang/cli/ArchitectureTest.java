package org.skang.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The lines between modules and packages. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.skang");
    private static final String SQUEAL = "org.skang.squeal..";
    private static final String WIDGETS = "org.skang.widget..";
    private static final String CLI = "org.skang.cli..";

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
                .resideOutsideOfPackages(SQUEAL, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", SQUEAL)
                .check(PRODUCT);
    }

    @Test
    void onlyWidgetsAndTheCommandKnowSwing() {
        noClasses()
                .that()
                .resideOutsideOfPackages(WIDGETS, CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "javax.swing..", WIDGETS)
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
}
