package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.skang.squeal.Database;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;

/**
 * Random reads, edits, writes, loops and outside changes give what a list in memory gives. In every second round a widget
 * shows the rows too. For a longer run, set the system property {@code seeds} to the number of rounds.
 */
class RowsModelTest {
    private static final int STEPS = 100;
    private static final int SEEDS = Integer.getInteger("seeds", 2);

    static Stream<Arguments> cases() {
        return Arrays.stream(Engine.values())
                .flatMap(engine -> Arrays.stream(ModelPair.Kind.values()).map(kind -> Arguments.of(engine, kind)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void behavesLikeAList(Engine engine, ModelPair.Kind kind, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(ModelPair.TABLES);
            Database other = sandbox.open();
            for (int round = 0; round < SEEDS; round++) {
                // One page, about one page, and three.
                for (int size : List.of(12, 200, 420)) {
                    long seed = Objects.hash(round, size, engine.name(), kind.name());
                    ModelPair pair = new ModelPair(db, kind, size, seed);
                    String name = "round " + round + " of " + size + " rows";
                    if (round % 2 == 0) {
                        play(pair, other, name, () -> {});
                    } else {
                        playOnScreen(pair, other, name);
                    }
                }
            }
        }
    }

    private static void playOnScreen(ModelPair pair, Database other, String name) {
        try (FakeScreen screen = new FakeScreen()) {
            FakeScreen.Shown<?> grid = screen.show(pair::summary);
            play(pair, other, name, () -> {
                screen.settle();
                assertThat(grid.value).isEqualTo(pair.expectedSummary());
            });
        }
    }

    private static void play(ModelPair pair, Database other, String name, Runnable afterStep) {
        RandomSteps steps = new RandomSteps(pair, other);
        List<String> taken = new ArrayList<>();
        try {
            while (taken.size() < STEPS) {
                Map.Entry<String, Runnable> step = steps.next();
                taken.add(step.getKey());
                step.getValue().run();
                afterStep.run();
                pair.compare();
            }
            pair.write();
            assertThat(other.table("t").read())
                    .extracting(ModelPair::item)
                    .containsExactlyElementsOf(pair.model.stored.values());
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(name + ", after " + taken, failure);
        }
    }
}
