package org.skang.widget.internal.dialog;

import java.awt.Dimension;
import java.awt.Font;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JScrollPane;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Draft;
import org.skang.thing.Parent;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Conflicts side by side: the original, mine and theirs, with a choice between the last two. */
final class ConflictTable implements Presenter.Fields {
    private static final int MOST_LISTED = 50;
    private static final int LONGEST_VALUE = 40;
    private static final int TALLEST = 360;

    private final List<Problem> problems;
    private final Map<Problem, Rows.Side> chosen = new HashMap<>();

    ConflictTable(List<Problem> problems) {
        this.problems = problems;
    }

    /** What the user chose for one conflict, if anything. */
    Optional<Rows.Side> choice(Problem problem) {
        return Optional.ofNullable(chosen.get(problem));
    }

    @Override
    public JComponent component(Runnable submit) {
        JPanel table = new JPanel(new MigLayout("insets 4 12 4 12, wrap 4, gap 20 6"));
        for (String heading : List.of("field", "base", "yours", "others")) {
            table.add(Texts.label(Texts.get("conflict.heading." + heading))).setForeground(Theme.muted());
        }
        Parent previous = null;
        for (Problem problem : listed()) {
            if (!problem.parent().equals(previous)) {
                JLabel row = Texts.label(Texts.oneLine(rowName(problem), 2 * LONGEST_VALUE));
                row.setFont(row.getFont().deriveFont(Font.BOLD));
                table.add(row, "span");
            }
            previous = problem.parent();
            List<String> cells = cells(problem);
            table.add(Texts.label(cells.get(0)));
            table.add(shortened(Texts.label(""), JLabel::setText, cells.get(1)));
            ButtonGroup either = new ButtonGroup();
            for (Rows.Side side : Rows.Side.values()) {
                JRadioButton option = shortened(
                        Texts.plain(new JRadioButton()),
                        JRadioButton::setText,
                        cells.get(side == Rows.Side.MINE ? 2 : 3));
                option.getAccessibleContext()
                        .setAccessibleName(cells.get(0) + ", "
                                + Texts.get(side == Rows.Side.MINE ? "conflict.mine" : "conflict.theirs") + ": "
                                + option.getText());
                option.addActionListener(event -> chosen.put(problem, side));
                either.add(option);
                table.add(option);
            }
        }
        if (problems.size() > MOST_LISTED) {
            table.add(Texts.label(Texts.get("conflict.more", problems.size() - MOST_LISTED)), "span");
        }
        JScrollPane scroll = new JScrollPane(table);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        Dimension size = table.getPreferredSize();
        scroll.setPreferredSize(new Dimension(
                size.width + Theme.scale(Theme.MARGIN), Math.min(size.height + Theme.GAP, Theme.scale(TALLEST))));
        return scroll;
    }

    @Override
    public boolean accept() {
        return true;
    }

    @Override
    public void type(@Nullable String name, String text) {
        List<Problem> about = problems.stream()
                .filter(problem -> name == null
                        || (problem.field() != null && problem.field().name().equalsIgnoreCase(name)))
                .toList();
        if (about.isEmpty() || !List.of("mine", "theirs").contains(text)) {
            throw new IllegalArgumentException(
                    "a conflict takes 'mine' or 'theirs' for a field that is in conflict, not " + name + " = '" + text
                            + "'");
        }
        about.forEach(problem -> chosen.put(problem, text.equals("mine") ? Rows.Side.MINE : Rows.Side.THEIRS));
    }

    @Override
    public String inWords() {
        return listed().stream()
                .map(problem -> "\n"
                        + Texts.get(
                                "conflict.field",
                                Stream.concat(Stream.of(rowName(problem)), cells(problem).stream())
                                        .toArray()))
                .collect(Collectors.joining());
    }

    private List<Problem> listed() {
        return problems.subList(0, Math.min(problems.size(), MOST_LISTED));
    }

    private static String rowName(Problem problem) {
        return problem.parent() instanceof Row row
                ? row.name(null)
                : problem.parent().toString();
    }

    /** The caption, and the original, my and their value. */
    private static List<String> cells(Problem problem) {
        Stuff field = problem.field();
        Problem.Conflict values = problem.conflict();
        boolean isDeletedByMe = problem.parent() instanceof Row row && row.state() == Row.State.DELETED;
        if (field == null || values == null) {
            return List.of(
                    Texts.get("conflict.wholeRow"),
                    "",
                    Texts.get(isDeletedByMe ? "conflict.deleted" : "conflict.asNew"),
                    Texts.get("conflict.deleted"));
        }
        if (field.is("isVersion")) {
            return List.of(
                    Texts.get("conflict.wholeRow"),
                    "",
                    Texts.get(isDeletedByMe ? "conflict.deleted" : "conflict.changed"),
                    Texts.get("conflict.changed"));
        }
        return List.of(
                field.label(),
                shown(field, values.base()),
                isDeletedByMe ? Texts.get("conflict.deleted") : shown(field, values.mine()),
                shown(field, values.theirs()));
    }

    private static String shown(Stuff field, @Nullable Object value) {
        if (value == null) {
            return Texts.get("conflict.empty");
        }
        return InputKinds.isSecret(field) || Draft.looksSecret(field) ? "••••••" : field.edit(value);
    }

    private static <T extends JComponent> T shortened(T component, BiConsumer<T, String> setText, String text) {
        setText.accept(component, Texts.oneLine(text, LONGEST_VALUE));
        component.setToolTipText(text.length() > LONGEST_VALUE ? Texts.tip(text) : null);
        return component;
    }
}
