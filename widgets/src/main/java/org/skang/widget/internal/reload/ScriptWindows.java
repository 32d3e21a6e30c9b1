package org.skang.widget.internal.reload;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skang.live.Reports;
import org.skang.thing.Draft;
import org.skang.thing.Keyed;
import org.skang.thing.Rows;
import org.skang.thing.View;
import org.skang.widget.Widget;
import org.skang.widget.Window;
import org.skang.widget.internal.binding.RowPositions;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.save.EditedData;
import org.skang.widget.internal.swing.Texts;

/**
 * The windows of one run of a watched script. They can replace those of the run before, and take over its unsaved rows,
 * views, current rows and focus.
 */
public final class ScriptWindows {
    private final Supplier<List<Window>> windows;
    private final Map<Rows, View> scriptedViews = new HashMap<>();
    private final List<MemoryEdits> memory;
    private final Map<Window, Widget> notices = new HashMap<>();

    /**
     * Make it as the script returns, before its windows have appeared. It throws what building them reports, such as a
     * column that does not exist.
     *
     * @param windows gives the windows that are open, oldest first
     */
    public ScriptWindows(Supplier<List<Window>> windows) {
        this.windows = windows;
        List<RuntimeException> failures = new ArrayList<>();
        Reports.catching(failures::add, () -> windows.get().forEach(Window::component));
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        rows().forEach(rows -> scriptedViews.put(rows, rows.view()));
        memory = Stream.concat(
                        windows.get().stream().flatMap(window -> new EditedData(window.context()).parents().stream()),
                        rows().stream().filter(rows -> rows instanceof Keyed && rows.master() == null))
                .distinct()
                .map(MemoryEdits::new)
                .toList();
    }

    /** Whether any of its rows have unsaved changes. */
    public boolean isDirty() {
        return rows().stream().anyMatch(Rows::isDirty);
    }

    /** Shows a problem in each window, in place of the last one. */
    public void showError(String text) {
        for (Window window : windows.get()) {
            Widget notice = notices.computeIfAbsent(window, any -> new Notice());
            if (notice.container() == null) {
                window.add(notice);
            }
            notice.set("text", text);
        }
    }

    /**
     * Repeats an earlier run's unsaved changes in these rows. The earlier run is left as it is.
     *
     * @return in words, each change that has no place here
     */
    public List<String> takeEdits(ScriptWindows old) {
        old.windows.get().forEach(window -> window.context().session().commit());
        List<String> unplaced = new ArrayList<>();
        NameMatcher.pair(old.rows(), rows(), ScriptWindows::identity).forEach((from, to) -> {
            if (from.isDirty() && to == null) {
                unplaced.add(Texts.get("reload.noRows", from.stuff().name()));
            } else if (from.isDirty()) {
                // What the script itself added or changed as it started is in the draft too.
                to.revert();
                unplaced.addAll(Draft.of(from, field -> false).restore(to));
            }
        });
        return unplaced;
    }

    /**
     * Closes an earlier run's windows and opens these in their frames, at the same rows and with the values that were
     * entered in Things in memory.
     */
    public void replace(ScriptWindows old) {
        List<String> notes = new ArrayList<>();
        NameMatcher.pair(old.memory, memory, MemoryEdits::name)
                .forEach((from, to) -> Reports.guard(() -> from.repeatIn(to, notes)));
        NameMatcher.pair(old.rows(), rows(), ScriptWindows::identity).forEach((from, to) -> {
            if (to != null) {
                Reports.guard(() -> {
                    ViewState.copyView(from, old.scriptedViews.getOrDefault(from, View.ALL), to);
                    RowPositions.copyCurrent(from, to);
                });
            }
        });
        Updater.flush();
        List<Window> unpaired = new ArrayList<>(old.windows.get());
        for (Window window : windows.get()) {
            // A window whose title has just been edited is matched by its position.
            Window before = unpaired.stream()
                    .filter(each -> each.text("title").equals(window.text("title")))
                    .findFirst()
                    .orElse(unpaired.isEmpty() ? null : unpaired.get(0));
            if (before != null) {
                unpaired.remove(before);
                replaceWindow(before, window);
            }
        }
        unpaired.forEach(Window::dispose);
        if (!notes.isEmpty()) {
            showError(String.join("\n", notes));
        }
    }

    private static void replaceWindow(Window before, Window window) {
        Reports.guard(() -> ViewState.copyWidgets(before, window));
        ViewState.focused(before, window).ifPresent(widget -> window.events().on("open", none -> widget.focus()));
        window.takeFrameOf(before);
        before.dispose();
    }

    private List<Rows> rows() {
        return windows.get().stream()
                .flatMap(window -> window.edited().stream())
                .distinct()
                .toList();
    }

    private static String identity(Rows rows) {
        return requireNonNullElse(rows.origin(), rows.stuff().name());
    }
}
