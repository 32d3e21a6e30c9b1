package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.live.Reaction;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * A {@link ChangeLog} as read-only rows, newest first and all in memory. Each is one field's change, and has {@code at},
 * {@code who}, {@code kind}, {@code key}, {@code field}, {@code old} and {@code new}.
 */
public final class ChangeRows extends ReadOnlyRows {
    private final Supplier<@Nullable Rows> source;
    private final Supplier<List<ChangeLog.Entry>> reader;
    private final BooleanSupplier isByRow;
    private final boolean isLive;
    private final Map<View, List<Row>> views = new HashMap<>();
    private List<ChangeLog.Entry> entries = List.of();
    private List<Row> lines = List.of();

    private ChangeRows(
            Supplier<@Nullable Rows> source,
            Supplier<List<ChangeLog.Entry>> reader,
            BooleanSupplier isByRow,
            boolean isLive) {
        super(describe(), null);
        this.source = source;
        this.reader = reader;
        this.isByRow = isByRow;
        this.isLive = isLive;
    }

    /** The changes to a row, or with null to all rows, as they are now. {@link #refresh} reads them again. */
    @Internal
    public static ChangeRows of(Rows source, ChangeLog log, @Nullable Row row) {
        ChangeRows rows = new ChangeRows(() -> source, () -> log.of(row), () -> false, false);
        rows.refresh();
        return rows;
    }

    /** Rows that ask for their entries at each read. While {@code isByRow}, an entry is one row that has no field. */
    @Internal
    public static ChangeRows following(
            Supplier<@Nullable Rows> source, Supplier<List<ChangeLog.Entry>> reader, BooleanSupplier isByRow) {
        return new ChangeRows(source, reader, isByRow, true);
    }

    /** The whole change that one of these rows is part of. */
    public ChangeLog.Entry entry(Row row) {
        return ((Line) own(row)).entry;
    }

    /** The field's change that one of these rows stands for, or null if it stands for a whole row. */
    @Internal
    public ChangeLog.@Nullable FieldChange fieldChange(Row row) {
        return ((Line) own(row)).change;
    }

    /**
     * Gives a field its old value again, or adds a deleted row again. That is an edit like any other: it is validated,
     * can be undone, and is unsaved. Returns the row that was edited or added.
     *
     * @throws IllegalArgumentException if it cannot be restored, with the reason in words for the user
     */
    public Row restore(Row row) {
        return new ChangeRestorer(requireNonNull(source.get())).restore(entry(row), fieldChange(row));
    }

    @Override
    public @Nullable Row current() {
        follow();
        return super.current();
    }

    /** The latest change to the row that has this key. */
    @Override
    public @Nullable Row find(Object key) {
        return findBy(stuff().field("key"), key);
    }

    @Override
    public @Nullable Row findBy(Stuff field, Object value) {
        follow();
        return lines.stream()
                .filter(row -> Values.same(row.get(field), value))
                .findFirst()
                .orElse(null);
    }

    @Override
    public List<Row> lookUp(String text, @Nullable Stuff shown, boolean whole, int limit) {
        return Keyed.lookUp(listed(), text, shown, whole, limit);
    }

    @Override
    public String readOnlyReason() {
        return Messages.CORE.get("history.readOnly");
    }

    @Override
    public void refresh() {
        show(reader.get());
    }

    @Override
    Collection<? extends Row> inMemory() {
        return lines;
    }

    @Override
    List<Row> listed() {
        follow();
        listing.track();
        View view = ignoresSearch() ? unsearchedView() : view();
        if (!views.containsKey(view)) {
            views.keySet().retainAll(List.of(view(), unsearchedView()));
            Reaction.untracked(() -> views.put(view, view.apply(stuff(), lines)));
        }
        return requireNonNull(views.get(view));
    }

    private void follow() {
        if (isLive) {
            refresh();
        }
    }

    private void show(List<ChangeLog.Entry> read) {
        if (read.equals(entries)) {
            return;
        }
        entries = read;
        // A reaction stops following the signals that it fires itself.
        Reaction.untracked(() -> {
            lines.forEach(row -> row.removed = true);
            lines = new ArrayList<>();
            for (ChangeLog.Entry entry : read) {
                if (isByRow.getAsBoolean()) {
                    lines.add(new Line(this, entry, null));
                } else {
                    entry.fields().stream()
                            .filter(change -> change.before() != null || change.after() != null)
                            .forEach(change -> lines.add(new Line(this, entry, change)));
                }
            }
            views.clear();
            forgetCurrent();
            relist();
        });
    }

    private static Stuff describe() {
        Stuff own = StoreStuff.table("history");
        for (String name : List.of("at", "who", "kind", "key", "field", "old", "new")) {
            Type type =
                    switch (name) {
                        case "at" -> Type.DATETIME;
                        case "key", "old", "new" -> Type.ANY;
                        default -> Type.STRING;
                    };
            SummaryPlan.column(
                    own, name, new HashMap<>(Map.of("types", type, "label", Messages.CORE.get("history." + name))));
        }
        return own;
    }

    private static final class Line extends Row {
        private final ChangeLog.Entry entry;
        private final ChangeLog.@Nullable FieldChange change;

        Line(ChangeRows rows, ChangeLog.Entry entry, ChangeLog.@Nullable FieldChange change) {
            super(rows, new Object[rows.stuff().fields.slots()]);
            this.entry = entry;
            this.change = change;
            sequence = rows.lines.size();
            put(
                    "at",
                    entry.at()
                            .atZoneSameInstant(ZoneId.systemDefault())
                            .toLocalDateTime()
                            .truncatedTo(ChronoUnit.SECONDS));
            put("who", entry.who());
            put("kind", entry.kind().toString());
            put("key", entry.key());
            if (change != null) {
                put("field", change.field());
                put("old", change.before());
                put("new", change.after());
            }
        }

        @Override
        public @Nullable Object key() {
            return sequence + 1L;
        }

        private void put(String name, @Nullable Object value) {
            store(stuff().field(name), value instanceof ChangeLog.Omitted ? null : value);
        }
    }
}
