package org.skang.widget.internal.kind;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.live.Signal;
import org.skang.thing.ChangeLog;
import org.skang.thing.ChangeRows;
import org.skang.thing.Row;
import org.skang.thing.RowChange;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.swing.Texts;

/** The saved changes to the current row, or the rows that were deleted, with a button that restores one as an edit. */
final class HistoryPane extends Container {
    private static final int MOST_VALUES = 8;

    private final Signal mode = new Signal();
    private final ChangeRows changes = ChangeRows.following(this::rows, this::entries, this::showsDeleted);
    private final Widget grid = Widgets.grid("changes");
    private final Widget restore = Widgets.of("button", "restoreChange");
    private final Widget toggle = Widgets.of("button", "showDeleted");
    private final Widget note = Widgets.of("label", "historyNote");
    private boolean showsDeleted;

    HistoryPane(String name) {
        super("history", name);
        addColumn(
                "change",
                "history.change",
                row -> Texts.get("history." + changes.entry(row).kind()));
        addColumn("caption", "history.field", this::caption);
        addColumn("before", "history.before", row -> shown(row, ChangeLog.FieldChange::before));
        addColumn("after", "history.after", row -> shown(row, ChangeLog.FieldChange::after));
        addColumn("contents", "history.contents", this::contents);
        grid.with("stuff", changes).with("search", false).with("label", Texts.get("history"));
        restore.with("text", Texts.get("history.restore")).with("help", Texts.get("history.restore.help"));
        restore.with("action", (Runnable) this::restore);
        toggle.with("action", (Runnable) () -> showDeleted(!showsDeleted));
        showDeleted(false);
        add(Widgets.row(restore, toggle, note));
        add(grid);
    }

    @Override
    protected JComponent build() {
        JPanel panel = new JPanel();
        Layouts.arrange(this, () -> "", children -> Layouts.stack(panel, children, 1, 0));
        follow(updater -> {
            String text = updater.orElse(this::note, Texts.get("loading"));
            boolean canRestore = updater.orElse(this::canRestore, false);
            return () -> {
                note.set("text", text);
                restore.set("enabled", canRestore);
            };
        });
        return panel;
    }

    private void addColumn(String name, String label, Function<Row, String> text) {
        changes.declare(List.of(name), Map.of("types", Type.STRING, "label", Texts.get(label)))
                .compute(row -> text.apply((Row) row));
    }

    private boolean showsDeleted() {
        mode.track();
        return showsDeleted;
    }

    private void showDeleted(boolean deleted) {
        showsDeleted = deleted;
        mode.fire();
        toggle.set("text", Texts.get(deleted ? "history.showCurrent" : "history.showDeleted"));
        grid.set(
                "columns",
                deleted
                        ? List.of("at", "who", "key", "contents")
                        : List.of("at", "who", "change", "caption", "before", "after"));
    }

    /** Null unless there is a history that the user may read. */
    private @Nullable ChangeLog log() {
        Rows rows = holds("visible") ? rows() : null;
        ChangeLog log = rows == null ? null : rows.changeLog();
        return log != null && log.isKept() && log.isReadable() ? log : null;
    }

    private List<ChangeLog.Entry> entries() {
        ChangeLog log = log();
        if (log == null || showsDeleted()) {
            return log == null ? List.of() : log.deletions();
        }
        Row current = requireNonNull(rows()).current();
        return current == null ? List.of() : log.of(current);
    }

    private String note() {
        Rows rows = holds("visible") ? rows() : null;
        ChangeLog log = rows == null ? null : rows.changeLog();
        if (log == null || log() == null) {
            return Texts.get(log != null && log.isKept() ? "history.denied" : "history.off");
        }
        return Texts.get(
                (showsDeleted() ? "history.ofDeleted" : "history.ofRow") + (changes.size() == 0 ? ".none" : ""));
    }

    private boolean canRestore() {
        Row line = changes.current();
        Rows rows = rows();
        return line != null
                && rows != null
                && !isReadOnly()
                && Permissions.whyNotChange(rows) == null
                && changes.entry(line).kind() != RowChange.Kind.INSERT;
    }

    private void restore() {
        Row line = requireNonNull(changes.current());
        Rows rows = requireNonNull(rows());
        Stuff field = changes.entry(line).kind() == RowChange.Kind.DELETE ? null : field(changes.fieldChange(line));
        String obstacle = field == null ? Permissions.whyNotAdd(rows) : Permissions.whyNotChange(rows.current(), field);
        if (field != null
                && obstacle == null
                && context()
                        .inputs()
                        .anyMatch(input -> field.equals(input.field()) && (input.isReadOnly() || !input.isEnabled()))) {
            obstacle = Texts.get("history.locked", field.label());
        }
        if (obstacle != null) {
            context().session().showObstacle(obstacle);
            return;
        }
        try {
            context().reveal(changes.restore(line), field);
            context().session().inform(Texts.get("history.restored"));
        } catch (IllegalArgumentException refused) {
            context().session().showObstacle(String.valueOf(refused.getMessage()));
        }
    }

    private @Nullable Stuff field(ChangeLog.@Nullable FieldChange change) {
        BindingSource source = scope();
        return change == null || source == null ? null : source.stuff().find(change.field());
    }

    private String caption(Row line) {
        ChangeLog.FieldChange change = changes.fieldChange(line);
        Stuff field = field(change);
        return field != null ? field.label() : change == null ? "" : Names.caption(change.field());
    }

    private String shown(Row line, Function<ChangeLog.FieldChange, @Nullable Object> side) {
        ChangeLog.FieldChange change = changes.fieldChange(line);
        return change == null ? "" : shown(change, side.apply(change));
    }

    /** As the field shows it, unless the column had another type then. */
    private String shown(ChangeLog.FieldChange change, @Nullable Object value) {
        if (value instanceof ChangeLog.Omitted why) {
            return Texts.get("history." + why);
        }
        Stuff field = field(change);
        return value == null
                ? ""
                : field != null && field.type().fit(value) != null
                        ? field.show(value)
                        : LocaleText.current().show(value);
    }

    private String contents(Row line) {
        return changes.entry(line).fields().stream()
                .filter(change -> change.before() != null && !(change.before() instanceof ChangeLog.Omitted))
                .filter(change ->
                        field(change) == null || !requireNonNull(field(change)).is("isKey"))
                .limit(MOST_VALUES)
                .map(change -> shown(change, change.before()))
                .collect(Collectors.joining(", "));
    }
}
