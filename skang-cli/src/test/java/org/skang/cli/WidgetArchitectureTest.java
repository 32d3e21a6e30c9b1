package org.skang.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;

/** The structure of the widgets module. */
class WidgetArchitectureTest {
    private static final String TOP = "org.skang.widget";
    private static final JavaClasses WIDGETS = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(TOP);

    /** These show a kind's name to scripts, or use it as a key. They do not branch on it. */
    private static final Set<String> MAY_READ_KIND = Set.of("WidgetProxy", "ViewState");

    /** These check that a script's argument is a window. */
    private static final Set<String> MAY_NAME_WINDOW_CLASS = Set.of("WidgetProxy", "Library");

    private static final ArchRule NO_TESTS_FOR_CONCRETE_WIDGETS = classes()
            .should(new ArchCondition<>("ask a widget what it can do, and not which class or kind it is") {
                @Override
                public void check(JavaClass type, ConditionEvents events) {
                    Stream.of(instanceofChecks(type), classLiterals(type), kindReadings(type))
                            .flatMap(found -> found)
                            .forEach(place -> events.add(SimpleConditionEvent.violated(type, place)));
                }
            });

    @Test
    void nothingTestsForAConcreteWidget() {
        NO_TESTS_FOR_CONCRETE_WIDGETS.check(WIDGETS);
    }

    @ParameterizedTest
    @ValueSource(classes = {ByInstanceof.class, ByClassLiteral.class, ByClassName.class, ByKind.class})
    void thatRuleFindsEachWayOfTesting(Class<?> offender) {
        assertThat(violations(offender)).singleElement().asString().contains(offender.getSimpleName());
    }

    @Test
    void thatRuleAllowsAbstractTypes() {
        assertThat(violations(ByRole.class)).isEmpty();
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.skang.(**)").should().beFreeOfCycles().check(WIDGETS);
    }

    @Test
    void theTopPackageHasOnlyAFewPublicTypes() {
        List<JavaClass> top = WIDGETS.stream()
                .filter(type -> type.getPackageName().equals(TOP) && type.isTopLevelClass())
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
                        .map(part -> TOP + ".internal." + part)
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.skang\\.widget\\.Window(Delegate)?")
                .check(WIDGETS);
    }

    private static List<String> violations(Class<?> type) {
        return NO_TESTS_FOR_CONCRETE_WIDGETS
                .evaluate(new ClassFileImporter().importClasses(type))
                .getFailureReport()
                .getDetails();
    }

    private static Stream<String> instanceofChecks(JavaClass type) {
        return type.getInstanceofChecks().stream()
                .filter(check -> isConcreteWidget(check.getRawType()))
                .map(check ->
                        type.getName() + " tests for " + check.getRawType().getName());
    }

    private static Stream<String> classLiterals(JavaClass type) {
        return type.getReferencedClassObjects().stream()
                .map(literal -> literal.getRawType())
                .filter(named -> isConcreteWidget(named) && !named.equals(type))
                .filter(named ->
                        !(named.isEquivalentTo(Window.class) && MAY_NAME_WINDOW_CLASS.contains(type.getSimpleName())))
                .map(named -> type.getName() + " names the class " + named.getName());
    }

    /** The bytecode does not say whose class {@code getClass} gets, so the module does without it altogether. */
    private static Stream<String> kindReadings(JavaClass type) {
        return type.getAccessesFromSelf().stream()
                .filter(call -> call.getName().equals("getClass")
                        || (call.getName().equals("kind")
                                && call.getTargetOwner().isAssignableTo(Widget.class)
                                && !type.isEquivalentTo(Widget.class)
                                && !MAY_READ_KIND.contains(type.getSimpleName())))
                .map(call -> type.getName() + " calls " + call.getName() + " " + call.getSourceCodeLocation());
    }

    private static boolean isConcreteWidget(JavaClass type) {
        // The class may not have been imported in full, so reflection reads its supertypes.
        Class<?> real = type.reflect();
        return !java.lang.reflect.Modifier.isAbstract(real.getModifiers())
                && Stream.of(Widget.class, InputEditor.class, InputKind.class)
                        .anyMatch(role -> role.isAssignableFrom(real));
    }

    interface ByInstanceof {
        static boolean test(Widget widget) {
            return widget instanceof Window;
        }
    }

    interface ByClassLiteral {
        static boolean test(List<Widget> widgets) {
            return widgets.stream().anyMatch(Window.class::isInstance);
        }
    }

    interface ByClassName {
        static boolean test(Widget widget) {
            return widget.getClass().getName().endsWith("Grid");
        }
    }

    interface ByKind {
        static boolean test(Widget widget) {
            return widget.kind().equals("grid");
        }
    }

    interface ByRole {
        static boolean test(Widget widget) {
            return widget instanceof Container;
        }
    }
}
