package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;

/** Random edits, adds, deletes, undos, sorts and writes give what a list in memory gives. */
class RowsModelTest {
    private static final int STEPS = 120;

    /** Over two pages, so that positions cross them. */
    private static final int ROWS = 430;

    private record Item(long id, Long a, boolean isNew) {}

    private final Deque<List<Item>> undone = new ArrayDeque<>();
    private final Deque<List<Item>> done = new ArrayDeque<>();
    private Map<Long, Long> stored;
    private List<Item> items;
    private Comparator<Item> order;
    private long nextId;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void behavesLikeAList(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open("create table t (id int primary key, a int)");
            for (int seed = 1; seed <= 3; seed++) {
                Random random = new Random(seed);
                TableRows rows = fill(db, random);
                for (int step = 0; step < STEPS; step++) {
                    act(rows, random);
                    compare(rows, random, "seed " + seed + ", step " + step);
                }
                write(rows);
                assertThat(db.table("t").read())
                        .extracting(row -> new Item((Long) row.get("id"), (Long) row.get("a"), false))
                        .containsExactlyInAnyOrderElementsOf(items);
            }
        }
    }

    private TableRows fill(Database db, Random random) {
        db.execute("delete from t");
        TableRows rows = db.table("t").read();
        items = new ArrayList<>();
        order = Comparator.comparingLong(Item::id);
        for (nextId = 0; nextId < ROWS; ) {
            add(rows, random);
        }
        write(rows);
        return rows;
    }

    private void act(TableRows rows, Random random) {
        int index = random.nextInt(4) == 0 ? items.size() - 1 : random.nextInt(items.size());
        Item item = listed().get(index);
        switch (random.nextInt(10)) {
            case 0, 1 -> {
                Long value = value(random);
                if (!Objects.equals(value, item.a)) {
                    remember();
                    items.set(items.indexOf(item), new Item(item.id, value, item.isNew));
                    rows.get(index).set("a", value);
                }
            }
            case 2 -> add(rows, random);
            case 3, 4 -> {
                remember();
                items.remove(item);
                rows.delete(rows.get(index));
            }
            case 5 -> assertThat(rows.history().undo() != null).isEqualTo(travel(done, undone));
            case 6 -> assertThat(rows.history().redo() != null).isEqualTo(travel(undone, done));
            case 7 -> {
                boolean descending = random.nextBoolean();
                Comparator<Item> byA = Comparator.comparing(
                        each -> stored.get(each.id), Comparator.nullsFirst(Comparator.naturalOrder()));
                order = (descending ? byA.reversed() : byA).thenComparingLong(Item::id);
                rows.sort(descending ? "-a" : "a");
            }
            case 8 -> rows.refresh();
            default -> {
                if (random.nextInt(3) == 0 && rows.isDirty()) {
                    write(rows);
                }
            }
        }
    }

    private void compare(TableRows rows, Random random, String when) {
        List<Item> listed = listed();
        assertThat(rows.size()).as(when).isEqualTo(listed.size());
        for (int index : List.of(0, random.nextInt(listed.size()), listed.size() - 1)) {
            Item item = listed.get(index);
            Row row = rows.find(item.id);
            assertThat(rows.indexOf(row)).as(when).isEqualTo(index);
            assertThat(rows.get(index)).as(when).isSameAs(row);
            assertThat(row.get("a")).as(when).isEqualTo(item.a);
        }
        assertThat(rows.sum(rows.stuff().field("a")).longValueExact())
                .as(when)
                .isEqualTo(items.stream()
                        .filter(item -> item.a != null)
                        .mapToLong(Item::a)
                        .sum());
    }

    private List<Item> listed() {
        return Stream.concat(
                        items.stream().filter(item -> !item.isNew).sorted(order),
                        items.stream().filter(Item::isNew))
                .toList();
    }

    private void add(TableRows rows, Random random) {
        remember();
        Item item = new Item(++nextId, value(random), true);
        items.add(item);
        rows.add(item.a == null ? Map.of("id", item.id) : Map.of("id", item.id, "a", item.a));
    }

    private void write(TableRows rows) {
        rows.write();
        // Until then, rows that were only changed keep their places.
        rows.refresh();
        items.replaceAll(item -> new Item(item.id, item.a, false));
        stored = new HashMap<>();
        items.forEach(item -> stored.put(item.id, item.a));
        done.clear();
        undone.clear();
    }

    private void remember() {
        done.push(new ArrayList<>(items));
        undone.clear();
    }

    private boolean travel(Deque<List<Item>> from, Deque<List<Item>> to) {
        if (from.isEmpty()) {
            return false;
        }
        to.push(items);
        items = from.pop();
        return true;
    }

    private static Long value(Random random) {
        return random.nextInt(4) == 0 ? null : (Long) (long) random.nextInt(6);
    }
}
