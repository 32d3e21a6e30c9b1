package org.skang.widget;

import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.skang.live.Subscription;
import org.skang.style.TextStyle;
import org.skang.widget.internal.grid.GridDriver;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.menu.Menus;
import org.skang.widget.internal.recovery.DraftJournals;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.screen.ScriptedPresenter;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.StyledComponent;

/**
 * Drives the real components of windows that need no display. While it is open, windows are laid out off screen, and
 * dialogs take their answers from a queue. Each call returns once background work has settled. Positions start at 0.
 *
 * <p>What a person could not do, such as typing in a disabled field, throws {@link IllegalStateException}.
 */
public final class FormDriver implements AutoCloseable {
    private final ScriptedPresenter presenter;
    private final Subscription inForce;

    /** Takes over from the display. Handlers that raise are passed to {@code log}, and count as dialogs. */
    public FormDriver(Consumer<RuntimeException> log) {
        presenter = new ScriptedPresenter(log);
        inForce = Screen.use(presenter);
    }

    /** Replaces an input's text, or a grid's search, and leaves the caret there. */
    public void type(Widget widget, String text) {
        act(widget, () -> widget.type(text));
    }

    /** Picks a choice, ticks or unticks an item, opens a tab, or presses an item of a menu or toolbar. */
    public void choose(Widget widget, String shown) {
        act(widget, () -> widget.choose(shown));
    }

    /** Clicks a button or a check box. Any other widget takes the focus. */
    public void click(Widget widget) {
        act(widget, widget::click);
    }

    /** Presses a key such as {@code ctrl S} or {@code TAB} where the focus is. */
    public void press(Window window, String key) {
        KeyStroke stroke = Keys.parse(key);
        act(window, () -> window.delegate().press(stroke));
    }

    /** Clicks a window's close box. Returns whether it closed. */
    public boolean close(Window window) {
        act(window, () -> window.context().session().act(window::close));
        return window.isClosed();
    }

    /** What a widget shows; for a window, its title. */
    public String text(Widget widget) {
        settle(widget);
        return widget.shownText();
    }

    /** The names that a choice, radio buttons or a checklist offer. */
    public List<String> choices(Widget input) {
        settle(input);
        if (!(input instanceof FieldWidget field)) {
            throw new IllegalArgumentException(input + " is not an input");
        }
        return field.choiceNames();
    }

    /** Each group that a chart draws, as its label and then its values. */
    public List<List<@Nullable Object>> series(Widget chart) {
        settle(chart);
        return chart.drawnGroups();
    }

    /** The message beside a widget, or null. */
    public @Nullable String problem(Widget widget) {
        settle(widget);
        return widget.shownProblem();
    }

    /** Whether a person could use a widget now: it is visible, enabled, and if it is an input, editable. */
    public boolean isUsable(Widget widget) {
        settle(widget);
        return widget.isVisible()
                && widget.isEnabled()
                && (widget instanceof FieldWidget input
                        ? input.isEditable()
                        : widget.component().isEnabled());
    }

    /** The widget that has the focus, or null. */
    public @Nullable Widget focused(Window window) {
        settle(window);
        JComponent owner = Focus.owner((JRootPane) window.component());
        return window.descendants()
                .filter(widget -> widget.isBuilt() && SwingUtilities.isDescendingFrom(owner, widget.component()))
                .reduce((outer, inner) -> inner)
                .orElse(null);
    }

    /** Clicks a row of a grid, and Shift-clicks the last if that is another. */
    public void select(Widget grid, int first, int last) {
        act(grid, () -> gridDriver(grid).select(first, last));
    }

    /** Clicks a column's header, with Shift if it is to be added to the order. */
    public void sort(Widget grid, String field, boolean withShift) {
        act(grid, () -> gridDriver(grid).sort(field, withShift));
    }

    /** Types in a column's filter. */
    public void filter(Widget grid, String field, String text) {
        act(grid, () -> gridDriver(grid).filter(field, text));
    }

    /** Clicks a cell, or Shift-clicks it to select a range. */
    public void clickCell(Widget grid, int row, String field, boolean withShift) {
        act(grid, () -> gridDriver(grid).click(row, field, withShift));
    }

    /** Types in a cell and leaves its editor open. The position after the last row is the blank one. */
    public void typeCell(Widget grid, int row, String field, String text) {
        clickCell(grid, row, field, false);
        act(grid, () -> gridDriver(grid).type(text));
    }

    /** Pastes text at a cell. */
    public void paste(Widget grid, int row, String field, String text) {
        clickCell(grid, row, field, false);
        act(grid, () -> gridDriver(grid).paste(text));
    }

    /** Opens the menu of a text field, or of a grid's selected cell. */
    public void rightClick(Widget widget) {
        act(widget, () -> {
            JComponent target = widget.focusTarget();
            if (target != null) {
                Focus.request(target);
            }
            if (target == null || !Keys.press(target, Keys.parse("CONTEXT_MENU"))) {
                throw new IllegalStateException("it has no right-click menu");
            }
        });
    }

    /** Opens a cell's menu. A cell outside the selection is selected first. */
    public void rightClick(Widget grid, int row, String field) {
        act(grid, () -> gridDriver(grid).rightClick(row, field));
    }

    /** Opens the menu of a column's header. */
    public void rightClickHeader(Widget grid, String field) {
        act(grid, () -> gridDriver(grid).rightClickHeader(field));
    }

    /** The enabled items of the open right-click menu. One in a submenu is named like {@code Views > Late}. */
    public List<String> menu(Window window) {
        settle(window);
        return List.copyOf(Menus.offered(window.component()).keySet());
    }

    /** Presses an item of the open right-click menu. */
    public void pick(Window window, String item) {
        settle(window);
        Menus.pick(window.component(), item);
        window.delegate().settle();
        presenter.checkAnswered();
    }

    /** Selects the next cell with a text. The options are {@code matchCase}, {@code wholeCell} and {@code thisColumn}. */
    public void find(Widget grid, String text, String... options) {
        act(grid, () -> gridDriver(grid).find(text, null, List.of(options)));
    }

    /** Replaces a text in the selection if that is several cells, or else everywhere. It has {@link #find}'s options. */
    public void replace(Widget grid, String text, String replacement, String... options) {
        act(grid, () -> gridDriver(grid).find(text, replacement, List.of(options)));
    }

    /** The text on the driver's own clipboard. */
    public String clipboard() {
        return Screen.clipboardText();
    }

    /** A cell's text. */
    public String cell(Widget grid, int row, String field) {
        settle(grid);
        return gridDriver(grid).cell(row, field).text();
    }

    /** The message about a cell, or null. */
    public @Nullable String problem(Widget grid, int row, String field) {
        settle(grid);
        return gridDriver(grid).cell(row, field).problem();
    }

    /** How a row is marked: {@code added}, {@code changed}, {@code invalid}, {@code locked}, {@code blank} or ''. */
    public String mark(Widget grid, int row) {
        settle(grid);
        return gridDriver(grid).mark(row).icon();
    }

    /** The style in which a cell is drawn, or with no field its row. */
    public TextStyle style(Widget grid, int row, @Nullable String field) {
        settle(grid);
        return field == null
                ? gridDriver(grid).style(row)
                : gridDriver(grid).cell(row, field).style();
    }

    /** The style in which an input, label or button is drawn. */
    public TextStyle style(Widget widget) {
        settle(widget);
        TextStyle caption =
                widget instanceof FieldWidget input ? StyledComponent.styleIn(input.caption()) : TextStyle.PLAIN;
        return StyledComponent.styleIn(widget.component()).over(caption);
    }

    /** The total under a column, or null. */
    public @Nullable String total(Widget grid, String field) {
        settle(grid);
        return gridDriver(grid).total(field);
    }

    /** The names of a grid's columns. */
    public List<String> columns(Widget grid) {
        settle(grid);
        return gridDriver(grid).columns();
    }

    /** Queues the answer to the next dialog: a button, a text, a path, or a map of what to type in its inputs. */
    public void answer(Object answer) {
        presenter.answer(answer);
    }

    /** Has windows that open from now on journal their unsaved rows as on a display, and offer what closed ones left. */
    public void keepDrafts() {
        presenter.keepDrafts(true);
        DraftJournals.releaseUnused();
    }

    /** The texts of the dialogs shown since the last call. */
    public List<String> dialogs() {
        settle();
        return presenter.takeShown();
    }

    /** Waits for background work. Throws if a question has found no answer. */
    public void settle() {
        SwingLoop.settle();
        presenter.checkAnswered();
    }

    /** Forgets queued answers and recorded dialogs, between tests. */
    public void reset() {
        presenter.reset();
    }

    @Override
    public void close() {
        inForce.cancel();
    }

    private void settle(Widget widget) {
        Window window = widget.requireWindow();
        if (window.isClosed()) {
            throw new IllegalStateException(window + " is closed");
        }
        window.delegate().settle();
        window.component();
        widget.component();
        presenter.checkAnswered();
    }

    private void act(Widget widget, Runnable action) {
        Window window = widget.requireWindow();
        settle(widget);
        try {
            if (!widget.isVisible() || !widget.isEnabled()) {
                throw new IllegalStateException(widget.isVisible() ? "it is disabled" : "it is hidden");
            }
            Menus.close(window.component());
            widget.bringForward();
            action.run();
        } catch (IllegalStateException e) {
            throw new IllegalStateException("cannot use " + widget + ": " + e.getMessage(), e);
        }
        window.delegate().settle();
        presenter.checkAnswered();
    }

    private static GridDriver gridDriver(Widget widget) {
        if (!(widget instanceof RowsWidget grid)) {
            throw new IllegalArgumentException(widget + " is not a grid");
        }
        return grid.driver();
    }
}
