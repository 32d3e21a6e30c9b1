package org.skang.reportwidget.internal.chart;

import java.util.List;
import java.util.function.Function;
import org.skang.widget.Widget;
import org.skang.widget.WidgetKind;
import org.skang.widget.WidgetProvider;

/** Offers {@code chart} and {@code figure}. */
public final class ChartWidgets implements WidgetProvider {
    /** The factory returns Object, or the bytecode verifier would load the widgets' classes along with this one. */
    private record LazyKind(String name, Function<String, Object> factory) implements WidgetKind {
        @Override
        public Widget create(String widgetName) {
            return (Widget) factory.apply(widgetName);
        }
    }

    /** For {@link java.util.ServiceLoader}. */
    public ChartWidgets() {}

    @Override
    public List<WidgetKind> kinds() {
        return List.of(
                new LazyKind("chart", name -> new ChartWidget(name)),
                new LazyKind("figure", name -> new FigureWidget(name)));
    }

    /** Below the built-in widgets, which include plugins' inputs, so that any plugin keeps these names. */
    @Override
    public int priority() {
        return -2;
    }
}
