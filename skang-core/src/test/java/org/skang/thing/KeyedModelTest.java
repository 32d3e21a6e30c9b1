package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skang.live.Reports;
import org.skang.value.Type;

/** Random edits, undo and views of Keyed rows, against a map and its snapshots. */
class KeyedModelTest {
    private static final List<String> WORDS = List.of("apple", "Banana", "cherry", "Date", "banAna");

    private final Parent shop = new Parent();
    private final Stuff stuff = shop.declare("items", Type.KEYED);
    private final Stuff count = stuff.declare("count", Type.INTEGER);
    private final Keyed rows = (Keyed) shop.get("items");
    private final Deque<Map<Object, Item>> past = new ArrayDeque<>();
    private final Deque<Map<Object, Item>> future = new ArrayDeque<>();
    private Map<Object, Item> model = new LinkedHashMap<>();
    private long serial;

    private record Item(String word, long count) {
        static Item of(Row row) {
            return new Item((String) row.get("word"), (Long) row.get("count"));
        }

        Map<String, Object> contents() {
            return Map.of("word", word, "count", count);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheModel(int seed) {
        Random random = new Random(seed);
        stuff.declare("word", Type.STRING);
        // It fails on a row with no count, as a script's formula would.
        shop.declare("total", Type.INTEGER)
                .compute(in ->
                        rows.all().stream().mapToLong(row -> Item.of(row).count).sum());
        AtomicReference<Object> total = new AtomicReference<>(0L);
        shop.watch("total", (now, before, in) -> total.set(now));
        List<RuntimeException> failures = new ArrayList<>();

        for (int step = 0; step < 200; step++) {
            Reports.catching(failures::add, () -> act(random));
            assertThat(failures).isEmpty();
            assertThat(rows.all().stream().map(row -> Map.entry(row.key(), Item.of(row))))
                    .containsExactlyElementsOf(model.entrySet());
            assertThat(total.get())
                    .isEqualTo(model.values().stream().mapToLong(Item::count).sum());
            assertThat(rows.history().canUndo()).isEqualTo(!past.isEmpty());
            assertThat(rows.history().canRedo()).isEqualTo(!future.isEmpty());
            checkPositions();
            if (random.nextInt(4) == 0) {
                checkView(random);
            }
        }
    }

    private void act(Random random) {
        int choice = random.nextInt(10);
        if (choice < 2) {
            rows.history().undo();
            travel(past, future);
        } else if (choice < 4) {
            rows.history().redo();
            travel(future, past);
        } else {
            past.push(new LinkedHashMap<>(model));
            future.clear();
            History.step(() -> IntStream.rangeClosed(0, random.nextInt(3)).forEach(i -> edit(random)));
        }
    }

    private void travel(Deque<Map<Object, Item>> from, Deque<Map<Object, Item>> to) {
        if (!from.isEmpty()) {
            to.push(model);
            model = from.pop();
        }
    }

    /** Every count is new, so every edit is a real change. */
    private void edit(Random random) {
        Object key = "k" + random.nextInt(8);
        Object other = "k" + random.nextInt(8);
        Item item = new Item(WORDS.get(random.nextInt(WORDS.size())), ++serial);
        int choice = model.containsKey(key) ? random.nextInt(4) : -1;
        if (choice == 0) {
            rows.remove(key);
            model.remove(key);
        } else if (choice == 1) {
            rows.find(key).set(count, item.count);
            model.put(key, new Item(model.get(key).word, item.count));
        } else if (choice == 2 && !other.equals(key)) {
            rows.put(other, rows.find(key));
            model.put(other, model.get(key));
        } else {
            rows.put(key, item.contents());
            model.put(key, item);
        }
    }

    private void checkPositions() {
        for (int i = 0; i < rows.size(); i++) {
            assertThat(rows.indexOf(rows.get(i))).isEqualTo(i);
            assertThat(rows.find(rows.get(i).key())).isSameAs(rows.get(i));
        }
        assertThat(rows.at(rows.size())).isNull();
        Row current = rows.current();
        assertThat(current != null && rows.indexOf(current) >= 0).isEqualTo(rows.size() > 0);
    }

    private void checkView(Random random) {
        String search = List.of("", "", "AN", "e").get(random.nextInt(4));
        long least = random.nextBoolean() ? 0 : serial - random.nextInt(10);
        int order = random.nextInt(3);
        Comparator<Item> byWord = Comparator.comparing(Item::word, String.CASE_INSENSITIVE_ORDER);
        List<Comparator<Item>> orders = List.of(
                Comparator.comparing(item -> 0), byWord, byWord.reversed().thenComparing(Item::count));

        rows.setView(View.ALL.withFilters(
                least == 0 ? List.of() : List.of(new View.Filter(count, View.Test.AT_LEAST, least))));
        rows.search(search).sort(new String[][] {{}, {"word"}, {"-word", "count"}}[order]);

        List<Map.Entry<Object, Item>> expected = model.entrySet().stream()
                .filter(entry -> entry.getValue().count >= least)
                .filter(entry ->
                        entry.getValue().word.toLowerCase(Locale.ROOT).contains(search.toLowerCase(Locale.ROOT)))
                .sorted(Map.Entry.comparingByValue(orders.get(order)))
                .toList();
        assertThat(rows)
                .map(Row::key)
                .isEqualTo(expected.stream().map(Map.Entry::getKey).toList());
        assertThat(rows.sum(count).longValueExact())
                .isEqualTo(expected.stream()
                        .mapToLong(entry -> entry.getValue().count)
                        .sum());
    }
}
