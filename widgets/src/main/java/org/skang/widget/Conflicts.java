package org.skang.widget;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.internal.Presenter;
import org.skang.widget.internal.Screen;
import org.skang.widget.internal.Texts;
import org.skang.widget.internal.edit.Kind;

/** Asks whose changes win when someone else has changed the same data. */
final class Conflicts {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_VALUE = 80;

    private Conflicts() {}

    /** Returns whether the conflicts are settled, so that writing can be tried again. */
    static boolean settle(Rows rows, List<Problem> problems) {
        List<String> lines = new ArrayList<>(List.of(Texts.get("conflict"), ""));
        problems.stream().limit(MOST_LISTED).map(Conflicts::describe).forEach(lines::add);
        if (problems.size() > MOST_LISTED) {
            lines.add(Texts.get("conflict.more", problems.size() - MOST_LISTED));
        }
        List<String> buttons = List.of(Texts.get("conflict.mine"), Texts.get("conflict.theirs"), Texts.get("cancel"));
        int answer = buttons.indexOf(
                Screen.presenter().ask(new Presenter.Question("", String.join("\n", lines), buttons, null)));
        if (answer < 2) {
            rows.resolve(answer == 0 ? Rows.Side.MINE : Rows.Side.THEIRS, null);
        }
        return answer < 2;
    }

    private static String describe(Problem problem) {
        String row = problem.parent() instanceof Row named
                ? named.name(null)
                : problem.parent().toString();
        Stuff field = problem.field();
        Problem.Conflict values = problem.conflict();
        if (field == null || values == null || Kind.of(field) == Kind.PASSWORD) {
            return Texts.get("conflict.row", row, problem.message());
        }
        return Texts.get(
                "conflict.field", row, field.label(), shown(field, values.mine()), shown(field, values.theirs()));
    }

    private static String shown(Stuff field, @Nullable Object value) {
        return Texts.oneLine(field.edit(value), LONGEST_VALUE);
    }
}
