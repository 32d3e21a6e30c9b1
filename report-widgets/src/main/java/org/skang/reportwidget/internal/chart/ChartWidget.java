package org.skang.reportwidget.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.report.internal.chart.ChartData;
import org.skang.report.internal.chart.ChartReader;
import org.skang.report.internal.chart.ChartSpec;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.swing.Keys;

/** Bars, lines or a pie of its rows. A click makes a group's row current, and runs the action with it. */
final class ChartWidget extends CardWidget {
    /** A reader may hold a summary, which is worth keeping until the chart asks for something else. */
    private record Source(ChartSpec spec, Rows rows, ChartReader reader) {}

    private @Nullable Source source;

    ChartWidget(String name) {
        super("chart", name, "shape", "by", "values");
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        String name = property.name();
        ChartSpec.of(
                name.equals("shape") ? value : null,
                name.equals("by") ? value : null,
                name.equals("values") ? value : null);
        super.set(property, value);
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    protected boolean isWithheld() {
        BindingSource scope = drawn();
        ChartSpec spec = ChartSpec.of(null, get("by"), get("values"));
        return scope != null
                && Stream.concat(Stream.of(spec.by().split(":", -1)[0]), spec.values().stream())
                        .anyMatch(field -> StoreStuff.hides(scope.stuff(), field, false));
    }

    @Override
    protected JComponent focusTarget() {
        return component();
    }

    @Override
    protected String shownText() {
        return view().text();
    }

    @Override
    protected List<List<@Nullable Object>> drawnGroups() {
        List<List<@Nullable Object>> series = new ArrayList<>();
        for (ChartData.Group group : view().data().groups()) {
            List<@Nullable Object> line = new ArrayList<>(group.values());
            line.add(0, group.label());
            series.add(line);
        }
        return series;
    }

    @Override
    protected void choose(String shown) {
        List<String> labels =
                view().data().groups().stream().map(ChartData.Group::label).toList();
        if (!labels.contains(shown)) {
            throw new IllegalStateException("it has no group '" + shown + "'" + Names.suggestion(shown, labels));
        }
        focus();
        view().select(labels.indexOf(shown));
        Keys.press(view(), Keys.parse("ENTER"));
    }

    @Override
    protected JComponent build() {
        ChartView view = new ChartView(this::open);
        keepUpdated(() -> {
            String title = label();
            String help = text("help");
            boolean hasAction = get("action") != null;
            boolean enabled = isEnabled();
            return () -> {
                view.describe(title, title.isEmpty() ? Names.caption(kind()) : title, help, hasAction);
                view.setEnabled(enabled);
            };
        });
        follow(updater -> {
            try {
                // While new data loads, the old stays on show.
                ChartData data = updater.orNull(this::read);
                ChartData shown = data != null ? data : trouble();
                return shown == null ? () -> {} : () -> view.setData(shown);
            } catch (RuntimeException e) {
                return () -> {
                    view.setData(ChartData.saying(String.valueOf(e.getMessage())));
                    throw e;
                };
            }
        });
        return view;
    }

    private ChartView view() {
        return (ChartView) component();
    }

    /** As a grid does, it takes the detail or Keyed table that it is named after. */
    private @Nullable BindingSource drawn() {
        Binding named = get("stuff") != null || name().isEmpty() ? null : findThing(name(), false);
        BindingSource inside = named == null ? null : named.inside();
        return inside != null && inside.listsRows() ? inside : scope();
    }

    private ChartData read() {
        BindingSource scope = drawn();
        if (scope == null || !scope.listsRows()) {
            throw new IllegalArgumentException(this + " has no rows; give it some as its stuff");
        }
        Rows rows = scope.rows();
        if (rows == null || isWithheld()) {
            return ChartData.empty();
        }
        if (rows.autoRefresh() > 0) {
            // The timer runs only while a widget asks for this.
            rows.current();
        }
        try {
            ChartSpec spec = ChartSpec.of(get("shape"), get("by"), get("values"));
            if (source == null || !source.spec.equals(spec) || !source.rows.equals(rows)) {
                source = new Source(spec, rows, new ChartReader(spec, rows));
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(this + ": " + e.getMessage(), e);
        }
        return source.reader.read();
    }

    private @Nullable ChartData trouble() {
        BindingSource scope = drawn();
        Rows rows = scope == null ? null : scope.rows();
        String trouble = rows == null ? null : rows.trouble();
        return trouble == null ? null : ChartData.saying(trouble);
    }

    private void open(Row row) {
        act(() -> {
            row.rows().setCurrent(row);
            return row;
        });
    }
}
