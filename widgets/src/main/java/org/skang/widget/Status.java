package org.skang.widget;

import static java.util.Objects.requireNonNullElse;

import java.awt.Font;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.value.LocaleText;
import org.skang.widget.internal.Desk;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Texts;

/** The line that says how the last action went, where the user is, and what is unsaved. */
final class Status extends Widget {
    private List<JLabel> parts = List.of();

    Status(String name) {
        super("status", name);
    }

    @Override
    String shownText() {
        return parts.stream()
                .map(JLabel::getText)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" | "));
    }

    @Override
    JComponent build() {
        JLabel message = Texts.label("");
        JLabel unsaved = Texts.label("");
        JLabel position = Texts.label("");
        parts = List.of(message, unsaved, position);
        unsaved.setFont(unsaved.getFont().deriveFont(Font.BOLD));
        position.setForeground(Look.muted());
        JPanel bar = new JPanel(new MigLayout("insets 4 12 4 12, gap 16", "[grow,fill][][]", "[18!]"));
        bar.setBorder(BorderFactory.createMatteBorder(1, 0, 0, 0, Look.line()));
        bar.add(message, "width 0:0:");
        bar.add(unsaved);
        bar.add(position);
        follow(live -> {
            Desk.Message latest = home().desk().message();
            String trouble = home().work().rows().stream()
                    .map(Rows::trouble)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
            String fault = trouble.isEmpty() ? live.orElse(this::gridProblem, "") : trouble;
            String text = !latest.text().isEmpty()
                    ? latest.text()
                    : fault.isEmpty() ? live.orElse(this::standingText, "") : fault;
            boolean isProblem = latest.text().isEmpty() ? !fault.isEmpty() : latest.isProblem();
            String pending = home().work().summary();
            String where = live.orElse(this::position, Texts.get("loading"));
            return () -> {
                message.setText(Texts.oneLine(text, 300));
                message.setToolTipText(Texts.tip(text));
                message.setForeground(isProblem ? Look.error() : unsaved.getForeground());
                unsaved.setText(pending);
                position.setText(where);
            };
        });
        return bar;
    }

    /** A cell has no room for words, so those about the row that the user is in come here. */
    private String gridProblem() {
        Object current = home().focused() instanceof Grid grid ? grid.get("value") : null;
        try {
            return current instanceof Row row
                    ? requireNonNullElse(home().desk().remarks().about(row), "")
                    : "";
        } catch (RuntimeException shownInItsCell) {
            return "";
        }
    }

    private String standingText() {
        Object text = evaluate("text");
        Rows rows = home().commands().rows(this);
        return text != null
                ? LocaleText.current().show(text)
                : rows == null ? "" : requireNonNullElse(rows.readOnlyReason(), "");
    }

    private String position() {
        Rows rows = home().commands().rows(this);
        if (rows == null) {
            return "";
        }
        Row current = rows.current();
        int index = current == null ? -1 : rows.indexOf(current);
        String place = index < 0 ? Texts.get("count", rows.size()) : Texts.get("position", index + 1, rows.size());
        return rows.equals(home().commands().main(home()).rows())
                ? place
                : Texts.get("position.in", rows.stuff().label(), place);
    }
}
