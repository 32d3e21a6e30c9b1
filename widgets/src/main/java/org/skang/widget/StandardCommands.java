package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.thing.History;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.transfer.RowFiles;
import org.skang.widget.internal.Texts;

/** The commands that every window starts with, and their keys. */
final class StandardCommands {
    private static final Map<String, String> KEYS = Map.of(
            "ctrl N", "new",
            "ctrl shift N", "newMain",
            "ctrl S", "save",
            "ctrl Z", "undo",
            "ctrl Y", "redo",
            "ctrl F", "find",
            "F5", "refresh");

    private final Window window;
    private final Commands commands;
    private final Work work;

    private StandardCommands(Window window) {
        this.window = window;
        commands = window.commands();
        work = window.work();
    }

    static void install(Window window) {
        StandardCommands standard = new StandardCommands(window);
        standard.addRowCommands();
        standard.addWindowCommands();
        RowFiles.find().ifPresent(standard::addFileCommands);
        KEYS.forEach(window::key);
    }

    private void addRowCommands() {
        add("new", true, from -> canChange(commands.target(from)), from -> addRow(commands.target(from)));
        add("newMain", false, from -> canChange(commands.main(window)), from -> addRow(commands.main(window)));
        add("duplicate", true, this::canChangeCurrent, from -> {
            Rows rows = requireNonNull(commands.rows(from));
            window.navigator().begin(rows.duplicate(requireNonNull(rows.current())));
        });
        add("delete", true, this::canChangeCurrent, this::delete);
        add("find", false, from -> commands.grid(from) != null, from -> {
            Grid grid = requireNonNull(commands.grid(from));
            grid.bringForward();
            grid.view().find();
        });
        add("print", true, from -> commands.grid(from) != null && commands.rows(from) != null, from -> {
            Grid grid = requireNonNull(commands.grid(from));
            Printing.print(grid.label(), grid.view().pages(grid.label()));
        });
    }

    private void addFileCommands(RowFiles files) {
        FileCommands file = new FileCommands(window, files);
        add(
                "import",
                true,
                from -> canChange(commands.target(from)),
                from -> file.importInto(requireNonNull(commands.rows(from))));
        add(
                "export",
                true,
                from -> commands.rows(from) != null,
                from -> file.export(requireNonNull(commands.rows(from))));
    }

    private void addWindowCommands() {
        add("save", true, from -> work.isWorthSaving(), from -> window.saving().save());
        add("revert", true, from -> work.isDirty(), from -> {
            window.saving().revert();
            window.desk().inform(Texts.get("reverted"));
        });
        add("refresh", true, from -> !work.rows().isEmpty(), from -> work.rows().forEach(Rows::refresh));
        add(
                "undo",
                false,
                from -> work.history(History::canUndo) != null,
                from -> travel(History::canUndo, History::undo));
        add(
                "redo",
                false,
                from -> work.history(History::canRedo) != null,
                from -> travel(History::canRedo, History::redo));
        add("close", false, from -> true, from -> window.close());
    }

    private void add(String name, boolean hasHelp, Predicate<Widget> isEnabled, Consumer<Widget> run) {
        Function<Widget, String> help = from -> {
            Source subject = commands.target(from).subject();
            return hasHelp && subject != null
                    ? Texts.get("command." + name + ".help", subject.stuff().label())
                    : "";
        };
        commands.add(new WindowCommand(name, Texts.get("command." + name), help, isEnabled, run));
    }

    private boolean canChange(Widget target) {
        Rows rows = target.rows();
        // A read-only grid beside a form is only a list, and the form still takes new rows.
        return rows != null
                && rows.readOnlyReason() == null
                && !window.isReadOnly()
                && (!(target instanceof Grid && target.isReadOnly())
                        || window.navigator().hasInputsFor(rows.stuff()));
    }

    private boolean canChangeCurrent(Widget from) {
        Rows rows = commands.rows(from);
        return rows != null && canChange(commands.target(from)) && rows.current() != null;
    }

    private void addRow(Widget target) {
        window.navigator().begin(requireNonNull(target.rows()).add(Map.of()));
    }

    private void delete(Widget from) {
        Rows rows = requireNonNull(commands.rows(from));
        List<Row> doomed = commands.target(from) instanceof Grid grid
                ? grid.view().selection()
                : List.of(requireNonNull(rows.current()));
        doomed.forEach(rows::delete);
        if (!doomed.isEmpty()) {
            window.desk().inform(Texts.get("deleted", doomed.size()));
        }
    }

    private void travel(Predicate<History> can, Function<History, History.@Nullable Change> step) {
        History.Change change = step.apply(requireNonNull(work.history(can)));
        if (change != null) {
            window.navigator().reveal(change.parent(), change.field());
        }
    }
}
