package com.example.plugin;

import java.util.List;
import org.skang.widget.Widget;
import org.skang.widget.WidgetKind;
import org.skang.widget.WidgetProvider;

/** Offers the {@code gauge} widget. */
public final class GaugeProvider implements WidgetProvider, WidgetKind {
    /** For {@link java.util.ServiceLoader}. */
    public GaugeProvider() {}

    @Override
    public List<WidgetKind> kinds() {
        return List.of(this);
    }

    @Override
    public String name() {
        return "gauge";
    }

    @Override
    public Widget create(String widgetName) {
        return new Gauge(widgetName);
    }
}
