package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.skang.squeal.Database;
import org.skang.squeal.Sandbox;
import org.skang.thing.Row;
import org.skang.thing.Rows;

/** A table {@code t} whose rows are numbered from 1 in both {@code id} and {@code a}. */
final class Numbered {
    private Numbered() {}

    static Database create(Sandbox sandbox, int rows) {
        Database db = sandbox.open("create table t (id int primary key, a int, b varchar(9), scan {blob})");
        for (int from = 1; from <= rows; from += 5000) {
            db.execute(IntStream.rangeClosed(from, Math.min(rows, from + 4999))
                    .mapToObj(i -> "(" + i + ", " + i + ")")
                    .collect(Collectors.joining(", ", "insert into t (id, a) values ", "")));
        }
        return db;
    }

    static List<Long> upTo(long last) {
        return LongStream.rangeClosed(1, last).boxed().toList();
    }

    /** The keys of the rows that a loop meets, each as it was before the body ran. */
    static List<Long> loop(Rows rows, BiConsumer<Row, Long> body) {
        List<Long> met = new ArrayList<>();
        for (Row row : rows) {
            met.add(ModelPair.id(row));
            assertThat(met.size()).as("steps").isLessThan(1_000_000);
            body.accept(row, ModelPair.id(row));
        }
        return met;
    }

    static List<Long> byPosition(Rows rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> ModelPair.id(rows.get(i)))
                .toList();
    }
}
