package org.skang.squeal.rows;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skang.squeal.Database;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.squeal.rows.ListModel.Item;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;

/** Real rows and their model. Each change goes to both, and {@link #compare} checks that they still agree. */
final class ModelPair {
    static final String TABLES = """
            create table m (id int primary key);
            insert into m values (1), (2);
            create table t (id int primary key, m int not null references m (id), a int, b varchar(3),
              check (a + 1 <> 100))""";

    enum Kind {
        TABLE,
        DETAIL,
        /** Ordered by SQL of its own, so that pages go by offset. */
        ORDER_BY
    }

    final ListModel model = new ListModel();
    final Random random;
    final Database db;
    final Kind kind;

    /** The rows themselves, or their masters. */
    final TableRows root;

    final TableRows rows;
    long master = 1;
    private long lastId;

    ModelPair(Database db, Kind kind, int size, long seed) {
        this.db = db;
        this.kind = kind;
        random = new Random(seed);
        db.execute("delete from t");
        insert(
                db,
                IntStream.range(0, kind == Kind.DETAIL ? size * 3 / 2 : size)
                        .mapToObj(i -> newItem(i < size ? 1 : 2))
                        .toList());
        TableOptions options =
                kind == Kind.ORDER_BY ? TableOptions.NONE.withOrderBy("coalesce(a, -1) + 0") : TableOptions.NONE;
        root = db.table(null, kind == Kind.DETAIL ? "m" : "t", options).read();
        rows = kind == Kind.DETAIL ? root.detail("items", "t", List.of()) : root;
        // Invalid values are set on purpose, and with no handler each would be printed.
        root.events().on("invalid", arguments -> {});
        model.order = defaultOrder();
    }

    Comparator<Item> defaultOrder() {
        return Comparator.comparingLong(item -> kind == Kind.ORDER_BY ? requireNonNullElse(item.a(), -1L) : 0);
    }

    Item newItem(long owner) {
        return new Item(++lastId, owner, (Long) value("a"), (String) value("b"), false);
    }

    Object value(String field) {
        if (random.nextInt(5) == 0) {
            return null;
        }
        return field.equals("a") ? (Object) (long) random.nextInt(6) : pick(List.of("x", "xy", "xz", "y", "zx"));
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(8) == 0 ? options.size() - 1 : random.nextInt(options.size()));
    }

    List<Long> listed() {
        return model.listed(master);
    }

    /** A listed row, reached by its position or by its key. */
    Row row(long id) {
        return random.nextBoolean() ? rows.get(listed().indexOf(id)) : rows.find(id);
    }

    void insert(Database through, List<Item> items) {
        through.execute(items.stream()
                .map(item -> "(%d, %d, %s, %s)"
                        .formatted(item.id(), item.master(), item.a(), item.b() == null ? null : "'" + item.b() + "'"))
                .collect(Collectors.joining(", ", "insert into t values ", "")));
        items.forEach(item -> model.stored.put(item.id(), item));
    }

    void edit(Row row, String field, Object value) {
        Item item = model.shown(id(row));
        if (!Objects.equals(item.get(field), value)) {
            row.set(field, value);
            model.change(List.of(item.with(field, value)));
        }
    }

    void add() {
        Item item = newItem(master);
        Map<String, Object> values = new HashMap<>(Map.of("id", item.id()));
        values.put("a", item.a());
        values.put("b", item.b());
        if (kind != Kind.DETAIL) {
            values.put("m", master);
        }
        rows.add(values);
        model.change(List.of(item));
    }

    void delete(Row row) {
        rows.delete(row);
        model.change(List.of(model.shown(id(row)).deleted()));
    }

    /** Writes everything. A refusal must leave everything as it was. */
    void write() {
        List<Long> unsaved = model.unsaved();
        if (model.refuses(unsaved)) {
            assertThatThrownBy(root::write).isInstanceOf(WriteException.class);
        } else {
            assertThat(root.write()).isEqualTo(unsaved.size());
            model.write(unsaved);
            model.forget(id -> !unsaved.isEmpty());
        }
    }

    /**
     * Runs a write and checks every position. A list may keep all its rows in their places, or else must be in the
     * model's order. Afterwards it is in the model's order.
     */
    void checkingPositions(Runnable write) {
        Map<Long, List<Long>> before = Map.of(1L, model.storedIds(1), 2L, model.storedIds(2));
        write.run();
        List<Long> actual =
                IntStream.range(0, rows.size()).mapToObj(i -> id(rows.get(i))).toList();
        List<Long> kept = model.listed(master, before.get(master));
        if (!actual.equals(kept)) {
            assertThat(actual).isEqualTo(listed());
        }
        assertThat(rows.at(actual.size())).isNull();
        if (before.keySet().stream()
                .anyMatch(each ->
                        !before.get(each).equals(model.storedIds(each)) && (each != master || actual.equals(kept)))) {
            root.refresh();
        }
    }

    /** Asks a few questions in a random order, so that each of them meets a list that has loaded little. */
    void compare() {
        List<Long> listed = listed();
        List<Runnable> checks = new ArrayList<>(List.of(
                () -> assertThat(rows.size()).isEqualTo(listed.size()),
                () -> assertThat(rows.at(listed.size())).isNull(),
                () -> assertThat(rows.sum(rows.stuff().field("a")).longValueExact())
                        .isEqualTo(expectedSum()),
                () -> assertThat(rows.unsaved().stream().map(ModelPair::id))
                        .containsExactlyInAnyOrderElementsOf(model.unsaved().stream()
                                .filter(id -> model.listOf(id) == master)
                                .toList()),
                () -> compareFind(listed)));
        if (!listed.isEmpty()) {
            checks.add(() -> compareRow(listed, pick(listed)));
            checks.add(() -> assertThat(listed).contains(id(rows.current())));
        }
        if (kind == Kind.DETAIL) {
            checks.add(() -> assertThat(((Rows) root.find(3 - master).get("items")).size())
                    .isEqualTo(model.listed(3 - master).size()));
        }
        Collections.shuffle(checks, random);
        checks.subList(0, 1 + random.nextInt(checks.size())).forEach(Runnable::run);
    }

    /** What a grid with a footer would show: the count, the first and last rows, and a total. */
    List<Object> summary() {
        int size = rows.size();
        return List.of(
                size,
                size == 0 ? List.of() : List.of(item(rows.get(0)), item(rows.get(size - 1))),
                rows.sum(rows.stuff().field("a")).longValueExact());
    }

    List<Object> expectedSummary() {
        List<Long> listed = listed();
        return List.of(
                listed.size(),
                listed.isEmpty()
                        ? List.of()
                        : List.of(model.shown(listed.get(0)), model.shown(listed.get(listed.size() - 1))),
                expectedSum());
    }

    private long expectedSum() {
        return listed().stream()
                .mapToLong(id -> requireNonNullElse(model.shown(id).a(), 0L))
                .sum();
    }

    static long id(Row row) {
        return (Long) row.get("id");
    }

    static Item item(Row row) {
        return new Item(id(row), (Long) row.get("m"), (Long) row.get("a"), (String) row.get("b"), false);
    }

    private void compareRow(List<Long> listed, long id) {
        Row row = row(id);
        assertThat(item(row)).isEqualTo(model.shown(id));
        assertThat(rows.indexOf(row)).isEqualTo(listed.indexOf(id));
        assertThat(rows.get(listed.indexOf(id))).isSameAs(row);
    }

    /** Any key that has been used: listed, left out, deleted or another master's. */
    private void compareFind(List<Long> listed) {
        long id = 1L + random.nextInt((int) lastId);
        Item item = model.shown(id);
        Row row = rows.find(id);
        if (item == null || item.isDeleted() || model.listOf(id) != master) {
            assertThat(row).as("row %d", id).isNull();
        } else {
            assertThat(item(row)).isEqualTo(item);
            assertThat(rows.indexOf(row)).isEqualTo(listed.indexOf(id));
        }
    }
}
