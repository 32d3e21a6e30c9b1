package org.skang.widget.internal.kind;

import java.awt.print.Printable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.LinkPath;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.value.Values;
import org.skang.widget.Container;
import org.skang.widget.Dialogs;
import org.skang.widget.RowsWidget;
import org.skang.widget.Widget;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.binding.RowPositions;
import org.skang.widget.internal.binding.WidgetProperties;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.grid.ColumnSpec;
import org.skang.widget.internal.grid.GridColumn;
import org.skang.widget.internal.grid.GridColumns;
import org.skang.widget.internal.grid.GridDriver;
import org.skang.widget.internal.grid.GridSetup;
import org.skang.widget.internal.grid.GridView;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.print.GridPrintout;
import org.skang.widget.internal.role.Restorable;
import org.skang.widget.internal.role.SourceDependent;
import org.skang.widget.internal.swing.Texts;

/** Lists rows and edits them in place. */
final class Grid extends RowsWidget implements Restorable, SourceDependent {
    private final WarningOnce warning = new WarningOnce();

    Grid(String name) {
        super("grid", name, "columns", "totals", "search");
    }

    @Override
    public @Nullable Object get(Stuff property) {
        if (property.name().equals("value")) {
            Rows rows = rows();
            return rows == null ? null : rows.current();
        }
        return super.get(property);
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        if (value != null && property.name().equals("columns")) {
            super.set(property, checkedColumns(value));
        } else if (value != null && property.name().equals("totals")) {
            super.set(property, names(property.name(), value));
        } else if (property.name().equals("value") && value instanceof Row row) {
            row.rows().setCurrent(row);
        } else {
            super.set(property, value);
        }
    }

    @Override
    public @Nullable Stuff field() {
        return isBuilt() ? view().selectedField() : null;
    }

    @Override
    public boolean needsSource() {
        return true;
    }

    @Override
    public boolean shows(Stuff field) {
        return view().shows(field);
    }

    @Override
    public void focusCell(@Nullable Stuff field) {
        bringForward();
        view().focus(field);
    }

    @Override
    public void focusSearch() {
        bringForward();
        view().find();
    }

    @Override
    public List<Row> selection() {
        return view().selection();
    }

    @Override
    public Printable pages() {
        return view().pages(label());
    }

    @Override
    public GridPrintout printout() {
        return view().printout(label());
    }

    @Override
    public GridDriver driver() {
        return new GridDriver(view());
    }

    @Override
    public void restoreFrom(Widget earlier) {
        Rows before = earlier.rows();
        Rows rows = rows();
        // The current row of outermost rows is restored with the rows themselves.
        if (before != null && rows != null && rows.master() instanceof Row) {
            RowPositions.copyCurrent(before, rows);
        }
    }

    @Override
    protected void type(String text) {
        driver().search(text);
    }

    @Override
    public @Nullable BindingSource subject() {
        BindingSource own = ownSource();
        Binding named = own != null ? null : Bindings.of(this);
        BindingSource source = named != null && named.field().type() == Type.KEYED ? named.inside() : scope();
        return source != null && source.listsRows() && !isWithheld() ? source : null;
    }

    @Override
    public String label() {
        BindingSource subject = subject();
        return given("label") == null && subject != null ? subject.stuff().label() : super.label();
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    protected boolean isWithheld() {
        return ownSource() == null && Bindings.isWithheld(this, false);
    }

    @Override
    protected JComponent focusTarget() {
        return view().cells();
    }

    @Override
    protected JComponent build() {
        GridView view = hold(new GridView(context().session(), new Host()));
        follow(updater -> {
            GridSetup setup = setup(updater);
            String label = label();
            String help = text("help");
            boolean enabled = isEnabled();
            String misspelt = misspeltName();
            return () -> {
                warning.update(context(), misspelt);
                view.setUp(setup);
                view.cells().setEnabled(enabled);
                view.cells().setToolTipText(Texts.tip(help));
                view.cells().getAccessibleContext().setAccessibleName(label);
            };
        });
        follow(updater -> {
            Object current = get("value");
            // Stored only to notify the watchers of "value".
            return () -> super.set(stuff().field("value"), current);
        });
        return view;
    }

    private GridView view() {
        return (GridView) component();
    }

    private GridSetup setup(Updater updater) {
        BindingSource source = subject();
        if (source == null) {
            return GridSetup.NONE;
        }
        Stuff own = source.stuff();
        Rows rows = updater.orNull(source::rows);
        GridColumns columns = new GridColumns(
                get("columns") != null
                        ? resolve("columns", own, item -> ColumnSpec.parse(item).resolve(own)).stream()
                                .filter(column -> LinkPath.searched(own).contains(column.field()))
                                .toList()
                        : own.fields().stream()
                                .filter(Grid::isUsualColumn)
                                .map(GridColumn::of)
                                .toList());
        List<Stuff> totals = resolve("totals", own, name -> own.field(name.toString())).stream()
                .filter(field -> !field.is("isDropped"))
                .toList();
        boolean isLocked = rows == null
                || Permissions.whyNotChange(rows) != null
                || updater.orElse(() -> isReadOnly() || !isEnabled(), true);
        Stuff master = own.owner();
        boolean isDetail = master != null && master.type() == Type.KEYED;
        boolean hasSearch = get("search") == null ? !isDetail : holds("search");
        Container root = context().root();
        String settingsKey =
                String.join("/", root.name().isEmpty() ? root.text("title") : root.name(), name(), own.name());
        return new GridSetup(rows, columns, totals, isLocked, hasSearch, settingsKey, WidgetProperties.style(this));
    }

    /** A warning if its name is nearly a detail's, since it then lists the master's rows; else ''. */
    private String misspeltName() {
        BindingSource scope = ownSource() == null && Bindings.of(this) == null ? scope() : null;
        List<String> details = scope == null
                ? List.of()
                : scope.stuff().fields().stream()
                        .filter(field -> field.type() == Type.KEYED)
                        .map(Stuff::name)
                        .toList();
        return Names.nearMiss(name(), details)
                .map(meant -> this + " matches no detail; did you mean '" + meant + "'?")
                .orElse("");
    }

    /** Converts each item of a list of fields that the user may read, and names the grid in what that raises. */
    private <T> List<T> resolve(String property, Stuff own, Function<Object, T> convert) {
        List<?> items = get(property) instanceof List<?> given ? given : List.of();
        return convert(
                property,
                items.stream()
                        .filter(item ->
                                !StoreStuff.hides(own, ColumnSpec.parse(item).field(), true))
                        .toList(),
                convert);
    }

    private <T> List<T> convert(String property, List<?> items, Function<Object, T> convert) {
        try {
            return items.stream().map(convert).distinct().toList();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(property + " of " + this + ": " + e.getMessage(), e);
        }
    }

    private static boolean isUsualColumn(Stuff field) {
        Type type = field.type();
        // A many-to-many would cost a query for each row.
        boolean isValue = !type.isContainer()
                && type != Type.FUNCTION
                && type != Type.WIDGET
                && !(type == Type.LIST && field.isStored());
        return isValue && !InputKinds.isSecret(field) && !field.is("isInherited");
    }

    private List<?> checkedColumns(Object value) {
        List<Object> items = Values.list(value);
        if (items == null || items.stream().noneMatch(Map.class::isInstance)) {
            return names("columns", value);
        }
        convert("columns", items, ColumnSpec::parse);
        // Copied, since a later change to the script's table would skip this check and refresh nothing.
        return items.stream()
                .map(item -> item instanceof Map<?, ?> options ? Map.copyOf(options) : item)
                .toList();
    }

    private List<?> names(String property, Object value) {
        List<?> names = value instanceof String text ? Names.split(text) : Values.list(value);
        if (names == null || !names.stream().allMatch(String.class::isInstance)) {
            throw new IllegalArgumentException(property + " of " + this + " must be an array of field names");
        }
        return names;
    }

    private final class Host implements GridView.Host {
        @Override
        public boolean activate() {
            Object action = get("action");
            if (action != null) {
                context().act(action, Grid.this);
            }
            return action != null;
        }

        @Override
        public void deleteSelected() {
            Rows rows = rows();
            Row current = rows == null ? null : rows.current();
            String reason = current == null ? null : Permissions.whyNotDelete(current);
            if (reason != null) {
                context().session().showObstacle(Texts.get("delete.locked", reason));
            }
            context().perform("delete", Grid.this);
        }

        @Override
        public @Nullable String ask(String question, String preset) {
            return Dialogs.ask(question, preset);
        }

        @Override
        public void entered() {
            context().entered(Grid.this);
        }
    }
}
