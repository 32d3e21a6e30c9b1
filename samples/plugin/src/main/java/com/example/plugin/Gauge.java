package com.example.plugin;

import javax.swing.JComponent;
import javax.swing.JProgressBar;
import org.skang.widget.Widget;

/** A bar that is filled to its {@code percent}: a number, or a function of the current row. */
final class Gauge extends Widget {
    private int shown;

    Gauge(String name) {
        super("gauge", name, "percent");
    }

    @Override
    protected JComponent build() {
        JProgressBar bar = new JProgressBar();
        bar.setStringPainted(true);
        keepUpdated(() -> {
            int percent = evaluate("percent") instanceof Number number ? number.intValue() : 0;
            return () -> {
                bar.setValue(percent);
                shown = bar.getValue();
            };
        });
        return bar;
    }

    @Override
    protected String shownText() {
        return shown + "%";
    }
}
