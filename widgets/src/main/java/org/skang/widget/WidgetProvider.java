package org.skang.widget;

import java.util.List;
import org.skang.widget.input.InputKind;

/**
 * Offers kinds of widget. Name the class in {@code META-INF/services/org.skang.widget.WidgetProvider}, and put its jar
 * on the class path. One instance is made when the first widget is, so its constructor should do no work. A widget that
 * edits a field is better written as an {@link InputKind}.
 */
@FunctionalInterface
public interface WidgetProvider {
    /** Its kinds. */
    List<WidgetKind> kinds();

    /** The higher priority wins when two kinds have one name. That of the built-in widgets is -1. */
    default int priority() {
        return 0;
    }
}
