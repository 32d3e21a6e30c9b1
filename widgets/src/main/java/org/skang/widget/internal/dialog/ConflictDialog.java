package org.skang.widget.internal.dialog;

import java.util.List;
import org.skang.thing.Problem;
import org.skang.thing.Rows;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Asks whose changes win when someone else has changed the same data. */
public final class ConflictDialog {
    private ConflictDialog() {}

    /** Returns whether the conflicts are settled, so that writing can be tried again. */
    public static boolean settle(Rows rows, List<Problem> problems) {
        ConflictTable table = new ConflictTable(problems);
        List<String> buttons = List.of(Texts.get("conflict.mine"), Texts.get("conflict.theirs"), Texts.get("cancel"));
        int answer = buttons.indexOf(Screen.presenter()
                .ask(new Presenter.Question("", Texts.get("conflict", problems.size()), buttons, table)));
        if (answer < 2) {
            problems.forEach(problem -> rows.resolve(
                    table.choice(problem).orElse(answer == 0 ? Rows.Side.MINE : Rows.Side.THEIRS), problem));
        }
        return answer < 2;
    }
}
