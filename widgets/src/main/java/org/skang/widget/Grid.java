package org.skang.widget;

import java.util.List;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.value.Values;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Texts;
import org.skang.widget.internal.edit.Kind;
import org.skang.widget.internal.grid.GridSetup;
import org.skang.widget.internal.grid.GridView;

/** Lists rows and edits them in place. */
final class Grid extends Widget {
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
        if (value != null
                && (property.name().equals("columns") || property.name().equals("totals"))) {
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

    GridView view() {
        return (GridView) component();
    }

    /** Whether it lists the rows that this Stuff describes. */
    boolean lists(Stuff own) {
        Source subject = subject();
        return subject != null && subject.stuff().equals(own);
    }

    @Override
    @Nullable
    Source subject() {
        Source own = ownSource();
        Binding named = own != null ? null : binding();
        Source source = named != null && named.field().type() == Type.KEYED ? named.inside() : scope();
        return source != null && source.listsRows() ? source : null;
    }

    @Override
    String label() {
        Source subject = subject();
        return given("label") == null && subject != null ? subject.stuff().label() : super.label();
    }

    @Override
    boolean grows() {
        return true;
    }

    @Override
    JComponent focusTarget() {
        return view().cells();
    }

    @Override
    JComponent build() {
        GridView view = hold(new GridView(home().desk(), new Host()));
        follow(live -> {
            GridSetup setup = setup(live);
            String label = label();
            String help = text("help");
            boolean enabled = isEnabled();
            String misspelt = misspeltName();
            return () -> {
                warn(misspelt);
                view.setUp(setup);
                view.cells().setEnabled(enabled);
                view.cells().setToolTipText(Texts.tip(help));
                view.cells().getAccessibleContext().setAccessibleName(label);
            };
        });
        follow(live -> {
            Object current = get("value");
            // Only so that watchers hear of it.
            return () -> super.set(stuff().field("value"), current);
        });
        return view;
    }

    private GridSetup setup(Live live) {
        Source source = subject();
        if (source == null) {
            return new GridSetup(null, List.of(), List.of(), true, false, "");
        }
        Stuff own = source.stuff();
        Rows rows = live.orNull(source::rows);
        List<Stuff> columns = get("columns") != null
                ? fields(own, "columns")
                : own.fields().stream().filter(Grid::isUsualColumn).toList();
        boolean isLocked =
                rows == null || rows.readOnlyReason() != null || live.orElse(() -> isReadOnly() || !isEnabled(), true);
        Stuff master = own.owner();
        boolean isDetail = master != null && master.type() == Type.KEYED;
        boolean hasSearch = get("search") == null ? !isDetail : holds("search");
        String memoryKey =
                String.join("/", home().name().isEmpty() ? home().text("title") : home().name(), name(), own.name());
        return new GridSetup(rows, columns, fields(own, "totals"), isLocked, hasSearch, memoryKey);
    }

    /** Such a grid lists the master's rows, as one with any other name does. */
    private String misspeltName() {
        Source scope = ownSource() == null && binding() == null ? scope() : null;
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

    private List<Stuff> fields(Stuff own, String property) {
        List<?> names = get(property) instanceof List<?> given ? given : List.of();
        try {
            return names.stream()
                    .map(name -> own.field(name.toString()))
                    .distinct()
                    .toList();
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
        return isValue && Kind.of(field) != Kind.PASSWORD && !field.is("isInherited");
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
                home().act(action, Grid.this);
            }
            return action != null;
        }

        @Override
        public void deleteSelected() {
            home().perform("delete", Grid.this);
        }

        @Override
        public void entered() {
            home().entered(Grid.this);
        }
    }
}
