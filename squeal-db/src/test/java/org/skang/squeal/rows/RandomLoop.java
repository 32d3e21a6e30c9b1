package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.skang.internal.PositionedIterator;
import org.skang.thing.Row;

/** One loop whose body changes rows at random. It must meet, in order, the rows that were listed when it began. */
final class RandomLoop {
    private final ModelPair pair;
    private final ListModel model;
    private final Random random;

    /** Rows that SQL has changed. Their objects may be out of date until the next refresh. */
    private final Set<Long> stale = new HashSet<>();

    /** Rows that SQL has deleted, or that go to another master. The loop still meets those that it had already fetched. */
    private final Set<Long> mayBeMet = new HashSet<>();

    private boolean hasStored;

    RandomLoop(ModelPair pair) {
        this.pair = pair;
        model = pair.model;
        random = pair.random;
    }

    void run() {
        List<Long> listed = pair.listed();
        Deque<Long> expected = new ArrayDeque<>(listed);
        listed.stream().filter(id -> model.shown(id).master() != pair.master).forEach(mayBeMet::add);
        int stop = random.nextInt(5) == 0 ? random.nextInt(listed.size() + 1) : -1;
        Iterator<Row> loop = pair.rows.iterator();
        while (stop != 0 && loop.hasNext()) {
            stop--;
            Row row = loop.next();
            long id = ModelPair.id(row);
            while (!expected.isEmpty()
                    && isGone(expected.peek())
                    && !(expected.peek() == id && mayBeMet.contains(id))) {
                expected.pop();
            }
            assertThat(id).isEqualTo(expected.poll());
            if (!stale.contains(id)) {
                assertThat(ModelPair.item(row)).isEqualTo(model.shown(id));
            }
            int position = ((PositionedIterator<?>) loop).position();
            if (random.nextInt(listed.size()) < 8) {
                assertThat(hasStored || position == pair.listed().indexOf(id))
                        .as("position %d", position)
                        .isTrue();
                act(random.nextBoolean() ? row : null, pair.pick(listed));
            }
        }
        if (stop != 0) {
            assertThat(expected).allMatch(this::isGone);
        }
        if (hasStored) {
            pair.root.refresh();
        }
    }

    private boolean isGone(long id) {
        return model.shown(id) == null || model.shown(id).isDeleted() || model.listOf(id) != pair.master;
    }

    private void act(Row own, long otherId) {
        long id = own == null ? otherId : ModelPair.id(own);
        if (isGone(id) || stale.contains(id)) {
            return;
        }
        Row row = own == null ? pair.rows.find(id) : own;
        switch (random.nextInt(8)) {
            case 0, 1, 2 -> pair.edit(row, "a", pair.value("a"));
            case 3, 4 -> pair.delete(row);
            case 5 -> pair.add();
            default -> runSql(id);
        }
        if (random.nextInt(3) == 0) {
            pair.write();
            hasStored = true;
        }
    }

    private void runSql(long id) {
        hasStored = true;
        if (model.isInUse(id)) {
            pair.insert(pair.db, List.of(pair.newItem(pair.master)));
        } else if (random.nextInt(3) == 0) {
            pair.db.execute("delete from t where id = ?", id);
            model.stored.remove(id);
            stale.add(id);
            mayBeMet.add(id);
        } else {
            List<Long> some = model.stored.keySet().stream()
                    .filter(each -> each % 4 == id % 4 && !model.isInUse(each))
                    .toList();
            Object value = pair.value("a");
            pair.db.execute(some.stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining(", ", "update t set a = " + value + " where id in (", ")")));
            some.forEach(each -> model.stored.put(each, model.stored.get(each).with("a", value)));
            stale.addAll(some);
        }
    }
}
