package com.example.plugin;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.net.URL;
import org.junit.jupiter.api.Test;
import org.skang.thing.Stuff;

/** The plugin uses only what Skang promises to keep. */
class PublicOnlyTest {
    private static final String INTERNAL = "org.skang.internal.Internal";
    private static final ArchRule RULE = noClasses()
            .should()
            .dependOnClassesThat(resideInAnyPackage("org.skang..internal..", "org.skang.cli..")
                    .or(annotatedWith(INTERNAL)))
            .orShould()
            .accessTargetWhere(target(annotatedWith(INTERNAL)));

    @Test
    void usesNothingInternal() {
        URL classes = Gauge.class.getProtectionDomain().getCodeSource().getLocation();

        RULE.check(new ClassFileImporter().importUrl(classes));
    }

    @Test
    void anInternalMethodWouldBeNoticed() {
        assertThat(RULE.evaluate(new ClassFileImporter().importClasses(Offender.class))
                        .hasViolation())
                .isTrue();
    }

    private record Offender(Stuff stuff) {
        @Override
        public String toString() {
            return String.valueOf(stuff.describes());
        }
    }
}
