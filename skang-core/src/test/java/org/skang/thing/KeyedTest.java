package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.skang.value.Type;
import org.skang.value.Unparsed;

class KeyedTest {
    private final Keyed rows = new Keyed("parts");
    private final Stuff size = rows.stuff().declare("size", Type.INTEGER);

    @Test
    void aMillionRowsCostOneCheckEach() {
        int million = 1_000_000;
        AtomicLong checks = new AtomicLong();
        AtomicLong changes = new AtomicLong();
        Rule counting = (stuff, parent, value) -> {
            checks.incrementAndGet();
            return null;
        };
        size.rule(counting);
        rows.stuff().declare("name", Type.STRING).rule(counting);
        rows.watch("size", (now, before, row) -> changes.incrementAndGet());

        for (long i = 0; i < million; i++) {
            rows.put(i, Map.of("size", i));
        }
        assertThat(rows.count()).isEqualTo(million);
        assertThat(checks).hasValue(million);
        assertThat(changes).hasValue(million);

        rows.find(123_456).set("name", "bolt");
        assertThat(checks).hasValue(million + 1);
    }

    @Test
    void undoPutsARowBackWhereItWasInASortedView() {
        for (long i = 1; i <= 3; i++) {
            rows.add(Map.of("size", i));
        }
        rows.sort("-size");
        History.step(() -> rows.delete(rows.get(1)));
        rows.history().undo();
        assertThat(rows).map(row -> row.get(size)).containsExactly(3L, 2L, 1L);
        assertThat(rows.isDirty()).isFalse();
    }

    @Test
    void theKeystrokesOfOneEditAreOneStepAndClearingNothingIsNone() {
        Row row = rows.add(Map.of());
        History.step(() -> row.set(size, null));
        assertThat(rows.history().canUndo()).isFalse();
        History.step("edit", () -> row.set(size, 1));
        History.step("edit", () -> row.set(size, 12));
        assertThat(rows.history().drop("edit")).isTrue();
        assertThat(row.get(size)).isNull();
        assertThat(rows.history().canRedo()).isFalse();
    }

    @Test
    void aLinkReadsAndShowsNames() {
        rows.stuff().declare("name", Type.STRING);
        rows.put(7L, Map.of("name", "Washer"));
        rows.put(8L, Map.of("name", "Nut"));
        rows.put(9L, Map.of("name", "Nut"));
        Stuff part = new Parent().declare("part_id", Type.INTEGER).set("link", Link.to(rows));
        assertThat(part.label()).isEqualTo("Part");
        assertThat(part.show(7L)).isEqualTo("Washer");
        assertThat(part.parse("washer")).isEqualTo(7L);
        assertThat(part.parse("Nut"))
                .isEqualTo(new Unparsed("Nut", "has several choices called 'Nut'; pick one from the list"));
    }
}
