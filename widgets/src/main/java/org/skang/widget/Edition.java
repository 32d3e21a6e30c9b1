package org.skang.widget;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skang.internal.Internal;
import org.skang.live.Reports;
import org.skang.thing.Draft;
import org.skang.thing.Keyed;
import org.skang.thing.Rows;
import org.skang.thing.View;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Texts;

/** The windows of one run of a script. They can take the place of an earlier run's, with all that the user did there. */
@Internal
public final class Edition {
    private final Supplier<List<Window>> windows;
    private final Map<Rows, View> scriptedViews = new HashMap<>();
    private final List<MemoryEdits> memory;

    /**
     * Make it as the script returns, before its windows have appeared. It throws what building them reports, such as a
     * column that does not exist.
     *
     * @param windows gives the windows that are open, oldest first
     */
    public Edition(Supplier<List<Window>> windows) {
        this.windows = windows;
        List<RuntimeException> failures = new ArrayList<>();
        Reports.catching(failures::add, () -> windows.get().forEach(Window::component));
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        rows().forEach(rows -> scriptedViews.put(rows, rows.view()));
        memory = Stream.concat(
                        windows.get().stream().flatMap(window -> window.work().parents().stream()),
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
    public void complain(String text) {
        for (Window window : windows.get()) {
            Widget notice = window.all(Notice.class).findFirst().orElseGet(Notice::new);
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
    public List<String> takeEdits(Edition old) {
        old.windows.get().forEach(window -> window.desk().commit());
        List<String> misfits = new ArrayList<>();
        Namesakes.pair(old.rows(), rows(), Edition::identity).forEach((from, to) -> {
            if (from.isDirty() && to == null) {
                misfits.add(Texts.get("reload.noRows", from.stuff().name()));
            } else if (from.isDirty()) {
                // What the script itself added or changed as it started is in the draft too.
                to.revert();
                misfits.addAll(Draft.of(from, field -> false).restore(to));
            }
        });
        return misfits;
    }

    /**
     * Closes an earlier run's windows and opens these in their frames, at the same rows and with the values that were
     * entered in Things in memory.
     */
    public void replace(Edition old) {
        List<String> notes = new ArrayList<>();
        Namesakes.pair(old.memory, memory, MemoryEdits::name)
                .forEach((from, to) -> Reports.guard(() -> from.repeatIn(to, notes)));
        Namesakes.pair(old.rows(), rows(), Edition::identity).forEach((from, to) -> {
            if (to != null) {
                Reports.guard(() -> {
                    Whereabouts.copyView(from, old.scriptedViews.getOrDefault(from, View.ALL), to);
                    Whereabouts.copyCurrent(from, to);
                });
            }
        });
        Live.flush();
        List<Window> unpaired = new ArrayList<>(old.windows.get());
        for (Window window : windows.get()) {
            // A window whose title has just been edited is known only by its turn.
            Window before = unpaired.stream()
                    .filter(each -> each.text("title").equals(window.text("title")))
                    .findFirst()
                    .orElse(unpaired.isEmpty() ? null : unpaired.get(0));
            if (before != null) {
                unpaired.remove(before);
                succeed(before, window);
            }
        }
        unpaired.forEach(Window::dispose);
        if (!notes.isEmpty()) {
            complain(String.join("\n", notes));
        }
    }

    private static void succeed(Window before, Window window) {
        Reports.guard(() -> Whereabouts.copyWidgets(before, window));
        Whereabouts.focused(before, window).ifPresent(widget -> window.events().on("open", none -> widget.focus()));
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
