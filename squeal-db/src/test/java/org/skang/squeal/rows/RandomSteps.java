package org.skang.squeal.rows;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.skang.squeal.Database;
import org.skang.squeal.TableRows;
import org.skang.squeal.rows.ListModel.Item;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.View;
import org.skang.thing.WriteException;

/** The things that a script or another user may do between two comparisons. */
final class RandomSteps {
    private final ModelPair pair;
    private final ListModel model;
    private final TableRows rows;
    private final Random random;
    private final Database other;
    private final List<Map.Entry<String, Runnable>> steps = new ArrayList<>();

    RandomSteps(ModelPair pair, Database other) {
        this.pair = pair;
        this.other = other;
        model = pair.model;
        rows = pair.rows;
        random = pair.random;
        offer(6, "edit", () -> withRow(this::edit));
        offer(3, "add", pair::add);
        offer(3, "delete", () -> withRow(pair::delete));
        offer(3, "undo", () -> assertThat(rows.history().undo() != null).isEqualTo(model.undo()));
        offer(2, "redo", () -> assertThat(rows.history().redo() != null).isEqualTo(model.redo()));
        offer(1, "revert", this::revert);
        offer(3, "sort", this::sort);
        offer(1, "search", this::search);
        offer(1, "filter", this::filter);
        offer(1, "where", this::where);
        offer(2, "read", this::read);
        offer(1, "refresh", pair.root::refresh);
        offer(1, "current", () -> withRow(rows::setCurrent));
        offer(3, "write", () -> pair.checkingPositions(pair::write));
        offer(2, "write one", () -> withRow(this::writeOne));
        offer(1, "refused write", () -> withRow(this::refusedWrite));
        offer(1, "rollback", this::rollBack);
        offer(1, "conflict", () -> withRow(this::conflict));
        offer(2, "outside change", this::outsideChange);
        offer(3, "loop", () -> new RandomLoop(pair).run());
        if (pair.kind == ModelPair.Kind.DETAIL) {
            offer(2, "other master", this::switchMaster);
            offer(1, "give away", () -> withRow(this::giveAway));
        }
    }

    Map.Entry<String, Runnable> next() {
        return steps.get(random.nextInt(steps.size()));
    }

    private void offer(int weight, String name, Runnable step) {
        steps.addAll(Collections.nCopies(weight, Map.entry(name, step)));
    }

    private void withRow(Consumer<Row> step) {
        List<Long> listed = pair.listed();
        if (!listed.isEmpty()) {
            step.accept(pair.row(pair.pick(listed)));
        }
    }

    private void edit(Row row) {
        String field = random.nextInt(3) == 0 ? "b" : "a";
        pair.edit(row, field, pair.value(field));
    }

    private void revert() {
        if (random.nextBoolean() && rows.isDirty()) {
            Row row = pair.pick(rows.unsaved());
            rows.revert(row);
            model.revert(List.of(ModelPair.id(row)));
        } else {
            pair.root.revert();
            model.revert(model.unsaved());
        }
    }

    private void sort() {
        Comparator<Item> a = Comparator.comparing(Item::a, Comparator.nullsFirst(Comparator.naturalOrder()));
        Comparator<Item> b = Comparator.comparing(Item::b, Comparator.nullsFirst(Comparator.naturalOrder()));
        Map.Entry<List<String>, Comparator<Item>> chosen = pair.pick(List.of(
                Map.entry(List.of(), pair.defaultOrder()),
                Map.entry(List.of("-id"), Comparator.comparingLong(Item::id).reversed()),
                Map.entry(List.of("b", "-a"), b.thenComparing(a.reversed())),
                Map.entry(List.of("-a"), a.reversed()),
                Map.entry(List.of("a"), a)));
        rows.sort(chosen.getKey().toArray(String[]::new));
        model.order = chosen.getValue();
    }

    private void search() {
        String text = pair.pick(List.of("", "X", "y", "x"));
        if (!text.equals(rows.view().search())) {
            model.narrow("search", item -> requireNonNullElse(item.b(), "").contains(text.toLowerCase(Locale.ROOT)));
        }
        rows.search(text);
    }

    private void filter() {
        Map.Entry<View.Test, Predicate<Long>> chosen = pair.pick(List.of(
                Map.entry(View.Test.EQUAL, a -> a != null && a == 3),
                Map.entry(View.Test.NOT_EQUAL, a -> a == null || a != 3),
                Map.entry(View.Test.LESS, a -> a != null && a < 3),
                Map.entry(View.Test.AT_MOST, a -> a != null && a <= 3),
                Map.entry(View.Test.GREATER, a -> a != null && a > 3),
                Map.entry(View.Test.AT_LEAST, a -> a != null && a >= 3),
                Map.entry(View.Test.CONTAINS, a -> a != null && a == 3),
                Map.entry(View.Test.EMPTY, Objects::isNull),
                Map.entry(View.Test.NOT_EMPTY, Objects::nonNull)));
        List<View.Filter> filters = List.of(new View.Filter(rows.stuff().field("a"), chosen.getKey(), 3L));
        if (!filters.equals(rows.view().filters())) {
            model.narrow("filter", item -> chosen.getValue().test(item.a()));
        }
        rows.setView(rows.view().withFilters(filters));
    }

    private void where() {
        long least = random.nextInt(3);
        rows.where("a >= ?", least);
        model.narrow("where", item -> item.a() != null && item.a() >= least);
    }

    private void read() {
        switch (random.nextInt(6)) {
            case 0 -> {
                List<Long> some = Arrays.asList(null, 1L, 2L, 3L);
                rows.readMatching(Map.of("a", some));
                model.read(item -> some.contains(item.a()));
            }
            case 1 -> {
                List<Long> keys =
                        model.stored.keySet().stream().filter(id -> id % 3 > 0).toList();
                rows.readKeys(keys);
                model.read(item -> keys.contains(item.id()));
            }
            default -> {
                rows.read();
                model.read(item -> true);
            }
        }
    }

    private void writeOne(Row row) {
        edit(row);
        List<Long> one = List.of(ModelPair.id(row));
        if (model.unsaved().containsAll(one) && !model.refuses(one)) {
            pair.checkingPositions(() -> {
                assertThat(rows.write(row)).isOne();
                model.write(one);
                boolean isClean = model.unsaved().stream().noneMatch(id -> model.listOf(id) == pair.master);
                model.forget(id -> isClean && model.listOf(id) == pair.master);
            });
        }
    }

    private void refusedWrite(Row row) {
        if (random.nextBoolean()) {
            pair.edit(row, "a", ListModel.REFUSED);
        } else {
            pair.edit(row, "b", ListModel.INVALID);
        }
        pair.write();
        pair.compare();
        assertThat(rows.history().undo() != null).isEqualTo(model.undo());
    }

    private void rollBack() {
        List<Long> unsaved = model.unsaved();
        if (unsaved.isEmpty() || model.refuses(unsaved)) {
            return;
        }
        pair.checkingPositions(() -> {
            assertThatThrownBy(() -> pair.db.transaction(() -> {
                        pair.root.write();
                        throw new IllegalStateException(random.nextBoolean() ? "stop" : "stop at " + rows.size());
                    }))
                    .hasMessageStartingWith("stop");
            model.pin(unsaved.stream().filter(model.stored::containsKey).toList());
            model.forget(id -> true);
        });
    }

    private void conflict(Row row) {
        long id = ModelPair.id(row);
        Item stored = model.stored.get(id);
        if (stored == null || model.refuses(model.unsaved()) || requireNonNullElse(stored.a(), 0L) > 5) {
            return;
        }
        pair.edit(row, "a", 6L);
        other.execute("update t set a = 7 where id = ?", id);
        model.stored.put(id, stored.with("a", 7L));
        assertThatThrownBy(pair.root::write)
                .isInstanceOfSatisfying(
                        WriteException.class, e -> assertThat(e.kind()).isEqualTo(WriteException.Kind.CONFLICT));
        boolean keepsMine = random.nextBoolean();
        pair.root.resolve(keepsMine ? Rows.Side.MINE : Rows.Side.THEIRS, null);
        model.resolve(id, keepsMine);
        pair.root.refresh();
    }

    private void outsideChange() {
        pair.insert(other, List.of(pair.newItem(pair.master)));
        List<Long> free =
                model.stored.keySet().stream().filter(id -> !model.isInUse(id)).toList();
        long changed = pair.pick(free);
        Object value = pair.value("a");
        other.execute("update t set a = " + value + " where id = ?", changed);
        model.stored.put(changed, model.stored.get(changed).with("a", value));
        long gone = pair.pick(free);
        other.execute("delete from t where id = ?", gone);
        model.stored.remove(gone);
        pair.root.refresh();
    }

    private void switchMaster() {
        pair.master = 3 - pair.master;
        pair.root.setCurrent(pair.root.find(pair.master));
    }

    private void giveAway(Row row) {
        if (row.state() != Row.State.NEW) {
            pair.edit(row, "m", 3 - pair.master);
        }
    }
}
