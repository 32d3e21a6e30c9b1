package org.skang.widget.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.History;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.RowFiles;
import org.skang.widget.FieldWidget;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.WindowCommand;
import org.skang.widget.WindowContext;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.save.EditedData;
import org.skang.widget.internal.save.WindowSaver;
import org.skang.widget.internal.swing.Texts;

/** The commands that every window starts with, and their keys. */
public final class StandardCommands {
    private static final Map<String, String> KEYS = Map.of(
            "ctrl N", "new",
            "ctrl shift N", "newMain",
            "ctrl S", "save",
            "ctrl Z", "undo",
            "ctrl Y", "redo",
            "ctrl F", "find",
            "F5", "refresh");

    private final WindowContext context;
    private final CommandRegistry commands;
    private final EditedData data;
    private final WindowSaver saver;

    public StandardCommands(WindowContext context, CommandRegistry commands, EditedData data, WindowSaver saver) {
        this.context = context;
        this.commands = commands;
        this.data = data;
        this.saver = saver;
    }

    /** Adds the commands and their keys. {@code close} is what the command of that name runs. */
    public void install(WindowKeys keys, Runnable close) {
        addRowCommands();
        addWindowCommands();
        add("close", false, from -> true, from -> close.run());
        RowFiles.find().ifPresent(this::addFileCommands);
        KEYS.forEach(keys::set);
    }

    private void addRowCommands() {
        add("new", true, from -> canAdd(commands.target(from)), from -> addRow(commands.target(from)));
        add(
                "newMain",
                false,
                from -> canAdd(commands.main(context.root())),
                from -> addRow(commands.main(context.root())));
        add("duplicate", true, from -> canAdd(commands.target(from)) && current(from) != null, this::duplicate);
        add("delete", true, this::canDelete, this::delete);
        add(
                "find",
                false,
                from -> commands.grid(from) != null,
                from -> requireNonNull(commands.grid(from)).focusSearch());
        add("print", true, from -> Printing.canPrint(commands, from), from -> Printing.print(context, commands, from));
    }

    private void addFileCommands(RowFiles files) {
        FileCommands file = new FileCommands(context, files, saver::imported);
        add(
                "import",
                true,
                from -> canAdd(commands.target(from)),
                from -> file.importInto(requireNonNull(commands.rows(from))));
        add(
                "export",
                true,
                from -> commands.rows(from) != null,
                from -> file.export(requireNonNull(commands.rows(from)), commands.grid(from)));
    }

    private void addWindowCommands() {
        add(
                "save",
                true,
                from -> data.isDirty() || (!context.root().isReadOnly() && saver.isWorthSaving()),
                from -> saver.save());
        add("revert", true, from -> data.isDirty(), from -> {
            saver.revert();
            context.session().inform(Texts.get("reverted"));
        });
        add("refresh", true, from -> !data.rows().isEmpty(), from -> data.rows().forEach(Rows::refresh));
        add(
                "undo",
                false,
                from -> data.history(History::canUndo) != null,
                from -> applyHistory(History::canUndo, History::undo, History::redo));
        add(
                "redo",
                false,
                from -> data.history(History::canRedo) != null,
                from -> applyHistory(History::canRedo, History::redo, History::undo));
    }

    private void add(String name, boolean hasHelp, Predicate<Widget> isEnabled, Consumer<Widget> run) {
        Function<Widget, String> help = from -> {
            BindingSource subject = commands.target(from).subject();
            return hasHelp && subject != null
                    ? Texts.get("command." + name + ".help", subject.stuff().label())
                    : "";
        };
        commands.add(new WindowCommand(name, Texts.get("command." + name), help, isEnabled, run));
    }

    private boolean canChange(Widget target, Predicate<Widget> isOpen) {
        Rows rows = target.rows();
        if (rows == null || Permissions.whyNotChange(rows) != null || !WidgetAccess.isOpen(context.root())) {
            return false;
        }
        // A read-only grid beside a form is only a list, and the form still takes new rows.
        List<FieldWidget> inputs =
                context.inputs().filter(input -> input.edits(rows.stuff())).toList();
        List<RowsWidget> grids = context.listing(rows.stuff()).toList();
        return (inputs.isEmpty() && grids.isEmpty())
                ? WidgetAccess.isOpen(target)
                : grids.stream().anyMatch(WidgetAccess::isOpen)
                        || inputs.stream()
                                .anyMatch(input -> FieldTraits.isWritable(input.field()) && isOpen.test(input));
    }

    private boolean canAdd(Widget target) {
        return canChange(target, WidgetAccess::mayOpenForNewRow)
                && Permissions.whyNotAdd(requireNonNull(target.rows())) == null;
    }

    private boolean canDelete(Widget from) {
        Row row = canChange(commands.target(from), WidgetAccess::isOpen) ? current(from) : null;
        return row != null && Permissions.whyNotDelete(row) == null;
    }

    private @Nullable Row current(Widget from) {
        Rows rows = commands.rows(from);
        return rows == null ? null : rows.current();
    }

    private void addRow(Widget target) {
        context.beginEntry(requireNonNull(target.rows()).add(Map.of()));
    }

    private void duplicate(Widget from) {
        Rows rows = requireNonNull(commands.rows(from));
        Row row = requireNonNull(rows.current());
        List<Stuff> filled = row.stuff().fields().stream()
                .filter(field -> hasDetails(row, field))
                .toList();
        Row copy = rows.duplicateWithDetails(row);
        List<String> leftOut = filled.stream()
                .filter(field -> copy.get(field) instanceof Rows details && !details.isDirty())
                .map(Stuff::label)
                .toList();
        context.beginEntry(copy);
        if (!leftOut.isEmpty()) {
            context.session().inform(Texts.get("duplicated.without", String.join(", ", leftOut)));
        }
    }

    private static boolean hasDetails(Row row, Stuff field) {
        return field.isRecord()
                && row.get(field) instanceof Rows details
                && details.deniedReason(Rows.Action.READ, null) == null
                && details.at(0) != null;
    }

    private void delete(Widget from) {
        Rows rows = requireNonNull(commands.rows(from));
        List<Row> selected = commands.target(from) instanceof RowsWidget grid
                ? grid.selection()
                : List.of(requireNonNull(rows.current()));
        Optional<String> obstacle = selected.stream()
                .map(Permissions::whyNotDelete)
                .filter(Objects::nonNull)
                .findFirst();
        if (obstacle.isPresent()) {
            context.session().showObstacle(Texts.get("delete.locked", obstacle.get()));
            return;
        }
        selected.forEach(rows::delete);
        if (!selected.isEmpty()) {
            context.session().inform(Texts.get("deleted", selected.size()));
        }
    }

    /** A row may have been locked since the step was recorded. A step that would change it is taken back. */
    private void applyHistory(
            Predicate<History> can, Function<History, History.@Nullable Change> step, Consumer<History> back) {
        History history = requireNonNull(data.history(can));
        Set<Problem> before = forbidden().collect(Collectors.toSet());
        History.Change change = step.apply(history);
        Optional<Problem> obstacle =
                forbidden().filter(problem -> !before.contains(problem)).findFirst();
        if (obstacle.isPresent()) {
            back.accept(history);
            context.session().showError(obstacle.get().message());
        } else if (change != null) {
            context.reveal(change.parent(), change.field());
        }
    }

    private Stream<Problem> forbidden() {
        return data.rows().stream().flatMap(Permissions::forbidden);
    }
}
