package org.skang.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.Set;
import java.util.stream.Stream;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;

/** Finds code that tests for a concrete widget class, which would treat a plugin's widget differently. */
final class ConcreteWidgetRule {
    /** These show a kind's name to scripts, or use it as a key. They do not branch on it. */
    private static final Set<String> MAY_READ_KIND = Set.of("WidgetProxy", "ViewState");

    /** These check that a script's argument is a window. */
    private static final Set<String> MAY_NAME_WINDOW_CLASS = Set.of("WidgetProxy", "Library");

    static final ArchRule RULE = classes()
            .should(new ArchCondition<>("ask a widget what it can do, and not which class or kind it is") {
                @Override
                public void check(JavaClass type, ConditionEvents events) {
                    Stream.of(instanceofChecks(type), classLiterals(type), kindReadings(type))
                            .flatMap(found -> found)
                            .forEach(place -> events.add(SimpleConditionEvent.violated(type, place)));
                }
            });

    private ConcreteWidgetRule() {}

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
}
