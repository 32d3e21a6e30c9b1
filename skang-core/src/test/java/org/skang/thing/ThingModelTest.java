package org.skang.thing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skang.value.Type;

/** Random assignments and changes of Stuff, against three maps. */
class ThingModelTest {
    private static final List<String> NAMES = List.of("a", "b", "c");

    private final Parent root = new Parent();
    private final Map<String, Long> assigned = new HashMap<>();
    private final Map<String, Long> defaults = new HashMap<>();
    private final Map<String, Long> maximums = new HashMap<>();
    private final List<String> heard = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheModel(int seed) {
        Random random = new Random(seed);
        declare();
        for (int step = 0; step < 200; step++) {
            Map<String, Long> before = values();
            Parent copy = root.copy("copy");
            heard.clear();
            boolean changedStuff = change(random);

            Map<String, Long> now = values();
            List<String> news = new ArrayList<>();
            now.forEach((name, value) -> {
                assertThat(root.get("box." + name)).as(name).isEqualTo(value);
                if (!changedStuff) {
                    assertThat(copy.get("box." + name)).isEqualTo(before.get(name));
                }
                if (!value.equals(before.get(name))) {
                    news.add(name + before.get(name) + ">" + value);
                }
            });
            assertThat(heard).containsExactlyInAnyOrderElementsOf(news);
            assertThat(root.get("mirror")).isEqualTo(now.get("a"));
            assertThat(root.problems().stream().map(Problem::path))
                    .containsExactlyElementsOf(NAMES.stream()
                            .filter(name -> now.get(name) > maximums.getOrDefault(name, Long.MAX_VALUE))
                            .map(name -> "box." + name)
                            .toList());
        }
    }

    private void declare() {
        root.events().on("invalid", problem -> {});
        Stuff box = root.declare("box", Type.TABLE);
        for (String name : NAMES) {
            box.declare(name + "," + name + name, Type.INTEGER).set("default", 0);
        }
        box.declare("sum", Type.INTEGER)
                .compute(in ->
                        NAMES.stream().mapToLong(name -> (Long) in.get(name)).sum());
        root.declare("mirror", Type.INTEGER);
        Place.of(root, "box.a").link(Place.of(root, "mirror"));
        for (String name : values().keySet()) {
            root.watch("box." + name, (now, before, in) -> heard.add(name + before + ">" + now));
        }
    }

    /** Returns whether it was the Stuff that changed, which copies share. */
    private boolean change(Random random) {
        String name = NAMES.get(random.nextInt(NAMES.size()));
        long value = random.nextInt(4);
        Stuff field = root.stuff().field("box").field(name);
        switch (random.nextInt(7)) {
            case 0 -> {
                root.set("box." + name, null);
                assigned.remove(name);
            }
            case 1 -> {
                assigned.clear();
                NAMES.stream().filter(any -> random.nextBoolean()).forEach(one -> assigned.put(one, value));
                root.set("box", Map.copyOf(assigned));
            }
            case 2 -> {
                field.set("default", value);
                defaults.put(name, value);
                return true;
            }
            case 3 -> {
                field.set("max", value);
                maximums.put(name, value);
            }
            case 4 -> {
                if (value != values().get("a")) {
                    assigned.put("a", value);
                }
                root.set("mirror", value);
            }
            default -> {
                root.set("box." + name + name, (double) value);
                assigned.put(name, value);
            }
        }
        return false;
    }

    private Map<String, Long> values() {
        Map<String, Long> values = new HashMap<>();
        NAMES.forEach(name -> values.put(name, assigned.getOrDefault(name, defaults.getOrDefault(name, 0L))));
        values.put("sum", values.values().stream().mapToLong(Long::longValue).sum());
        return values;
    }
}
