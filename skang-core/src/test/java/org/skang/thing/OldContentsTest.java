package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skang.value.Type;

/** What the watcher of a table is told that it held. */
class OldContentsTest {
    private final Parent car = new Parent("car");
    private final List<String> seen = new ArrayList<>();

    @Test
    void aTableReportsEachChangeAgainstTheOneBefore() {
        car.declare("engine", Type.TABLE).declare("size", Type.INTEGER);
        car.set("engine.size", 1);
        car.watch(
                "engine",
                (now, before, parent) -> seen.add(((Parent) before).get("size") + ">" + ((Parent) now).get("size")));

        car.set("engine", Map.of("size", 2));
        car.set("engine.size", 3);
        History.step(() -> car.set("engine.size", 4));
        car.history().undo();

        assertThat(seen).containsExactly("1>2", "2>3", "3>4", "4>3");
    }

    @Test
    void keyedRowsDoToo() {
        car.declare("trips", Type.KEYED).declare("km", Type.INTEGER);
        Keyed trips = (Keyed) car.get("trips");
        Stuff km = trips.stuff().field("km");
        car.watch("trips", (now, before, parent) -> seen.add(((Rows) before).sum(km) + ">" + ((Rows) now).sum(km)));

        trips.put("a", Map.of("km", 5));
        trips.get(0).set(km, 6);
        car.set("trips", Map.of("b", Map.of("km", 1), "c", Map.of("km", 2)));
        trips.remove("b");

        assertThat(seen).containsExactly("0>5", "5>6", "6>3", "3>2");
    }

    @Test
    void aLargeTableDoesTooUntilCopyingHasCostTooMuch() {
        car.declare("trips", Type.KEYED).declare("km", Type.INTEGER);
        Keyed trips = (Keyed) car.get("trips");
        Stuff km = trips.stuff().field("km");
        for (int i = 0; i < 40_000; i++) {
            trips.add(Map.of("km", 0));
        }
        car.watch(
                "trips",
                (now, before, parent) ->
                        seen.add(before.equals(now) ? "itself" : ((Rows) before).sum(km) + ">" + ((Rows) now).sum(km)));

        for (int i = 0; i < 6; i++) {
            trips.get(i).set(km, 1);
        }

        assertThat(seen).containsExactly("0>1", "1>2", "2>3", "3>4", "4>5", "itself");
    }
}
