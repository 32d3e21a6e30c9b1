package org.skang.widget.internal.kind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.awt.Font;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.value.LocaleText;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.internal.edit.EditSession;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** The line that says how the last action went, where the user is, and what is unsaved. */
final class Status extends Widget implements LayoutHint.Hinted {
    private List<JLabel> parts = List.of();

    Status(String name) {
        super("status", name);
    }

    @Override
    protected String shownText() {
        return parts.stream()
                .map(JLabel::getText)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" | "));
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.BOTTOM_EDGE;
    }

    @Override
    protected JComponent build() {
        JLabel message = Texts.label("");
        JLabel unsaved = Texts.label("");
        JLabel position = Texts.label("");
        JLabel lock = Texts.label("");
        JLabel selection = Texts.label("");
        parts = List.of(message, lock, selection, unsaved, position);
        lock.setIcon(Theme.icon("locked"));
        unsaved.setFont(unsaved.getFont().deriveFont(Font.BOLD));
        position.setForeground(Theme.muted());
        JPanel bar = new JPanel(new MigLayout("insets 4 12 4 12, gap 16, hidemode 3", "[grow,fill][]", "[18!]"));
        bar.setBorder(BorderFactory.createMatteBorder(1, 0, 0, 0, Theme.line()));
        bar.add(message, "width 0:0:");
        bar.add(lock, "wmin 0, wmax 50%");
        bar.add(selection, "wmin 0");
        bar.add(unsaved);
        bar.add(position);
        follow(updater -> {
            EditSession.Message latest = context().session().message();
            String trouble = context().edited().stream()
                    .map(Rows::trouble)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
            String fault = trouble.isEmpty() ? updater.orElse(this::gridProblem, "") : trouble;
            String text = !latest.text().isEmpty()
                    ? latest.text()
                    : fault.isEmpty() ? updater.orElse(this::standingText, "") : fault;
            boolean isProblem = latest.text().isEmpty() ? !fault.isEmpty() : latest.isProblem();
            String locked = updater.orElse(this::lockText, "");
            String lockShown = text.contains(locked) ? "" : locked;
            String pending = summary();
            String where = updater.orElse(this::position, Texts.get("loading"));
            return () -> {
                message.setText(Texts.oneLine(text, 300));
                message.setToolTipText(Texts.tip(text));
                message.setForeground(isProblem ? Theme.error() : unsaved.getForeground());
                lock.setText(Texts.oneLine(lockShown, 300));
                lock.setToolTipText(Texts.tip(lockShown));
                lock.setVisible(!lockShown.isEmpty());
                unsaved.setText(pending);
                position.setText(where);
            };
        });
        follow(updater -> {
            String text = updater.orElse(context().session()::selectionSummary, Texts.get("loading"));
            return () -> {
                selection.setText(text);
                selection.setVisible(!text.isEmpty());
            };
        });
        return bar;
    }

    /** "Unsaved: 1 new, 2 changed", or ''. */
    private String summary() {
        Map<Row.State, Long> counts = context().edited().stream()
                .flatMap(rows -> rows.unsaved().stream())
                .collect(Collectors.groupingBy(Row::state, Collectors.counting()));
        String parts = Stream.of(Row.State.NEW, Row.State.CHANGED, Row.State.DELETED)
                .filter(counts::containsKey)
                .map(state -> Texts.get("unsaved." + state, requireNonNull(counts.get(state))))
                .collect(Collectors.joining(", "));
        return parts.isEmpty() ? "" : Texts.get("unsaved", parts);
    }

    /** A cell has no room for a message, so the current row's problem is shown here. */
    private String gridProblem() {
        Object current = context().focused() instanceof RowsWidget grid ? grid.get("value") : null;
        try {
            return current instanceof Row row
                    ? requireNonNullElse(context().session().problemTracker().messageForRow(row), "")
                    : "";
        } catch (RuntimeException shownInItsCell) {
            return "";
        }
    }

    /** Why the current row is locked, or ''. */
    private String lockText() {
        Rows rows = context().rowsFor(this);
        Row current = rows == null ? null : rows.current();
        try {
            return current == null ? "" : requireNonNullElse(current.lockReason(null), "");
        } catch (RuntimeException shownInTheMargin) {
            return "";
        }
    }

    private String standingText() {
        Object text = evaluate("text");
        Rows rows = context().rowsFor(this);

        return text != null
                ? LocaleText.current().show(text)
                : rows == null ? "" : requireNonNullElse(Permissions.whyNotChange(rows), "");
    }

    private String position() {
        Rows rows = context().rowsFor(this);
        if (rows == null) {
            return "";
        }
        Row current = rows.current();
        int index = current == null ? -1 : rows.indexOf(current);
        String place = index < 0 ? Texts.get("count", rows.size()) : Texts.get("position", index + 1, rows.size());
        return rows.equals(context().mainRows())
                ? place
                : Texts.get("position.in", rows.stuff().label(), place);
    }
}
