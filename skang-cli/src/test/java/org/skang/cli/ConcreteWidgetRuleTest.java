package org.skang.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Window;

class ConcreteWidgetRuleTest {
    @ParameterizedTest
    @ValueSource(classes = {ByInstanceof.class, ByClassLiteral.class, ByClassName.class, ByKind.class})
    void findsEachWayOfTesting(Class<?> offender) {
        assertThat(violations(offender)).singleElement().asString().contains(offender.getSimpleName());
    }

    @Test
    void allowsAbstractTypes() {
        assertThat(violations(ByRole.class)).isEmpty();
    }

    private static List<String> violations(Class<?> type) {
        return ConcreteWidgetRule.RULE
                .evaluate(new ClassFileImporter().importClasses(type))
                .getFailureReport()
                .getDetails();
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
