package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Rows;
import org.skang.thing.Rule;
import org.skang.thing.WriteException;

/** People who work on the same rows at once overwrite nothing. */
class ManyWritersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eightWritersLoseNoUpdate(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db =
                    sandbox.open("create table tally (id int primary key, n int)", "insert into tally values (1, 0)");
            Together.each(
                    IntStream.range(0, 8).mapToObj(writer -> sandbox.open()).toList(), own -> {
                        TableRows rows = own.table("tally").read();
                        for (int done = 0; done < 200; ) {
                            rows.get(0).set("n", (Long) rows.get(0).get("n") + 1);
                            try {
                                done += rows.write();
                            } catch (WriteException e) {
                                assertThat(e.kind()).as(e.getMessage()).isEqualTo(WriteException.Kind.CONFLICT);
                                rows.resolve(Rows.Side.THEIRS, null);
                            }
                        }
                    });
            assertThat(db.value("select n from tally")).isEqualTo(1600L);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aMergedRowIsCheckedAgain(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(
                    "create table span (id int primary key, lo int, hi int)", "insert into span values (1, 1, 9)");
            TableRows spans = db.table("span").read();
            spans.stuff()
                    .rule((stuff, row, value) -> (Long) row.get("lo") <= (Long) row.get("hi")
                            ? null
                            : new Rule.Refusal("It ends before it starts", "lo"));
            spans.get(0).set("lo", 7);
            db.execute("update span set hi = 5");
            assertThatThrownBy(spans::write).hasMessageContaining("It ends before it starts");
            assertThat(db.value("select lo from span")).isEqualTo(1L);
            assertThat(spans.get(0).get("hi")).isEqualTo(5L);

            spans.get(0).set("lo", 4);
            db.execute("update span set hi = 6");
            assertThat(spans.write()).isEqualTo(1);
            assertThat(db.value("select lo * 10 + hi from span")).isEqualTo(46L);
        }
    }

    @Test
    void waitingOnALockEndsWithAMessage() throws Exception {
        Together.each(List.of(Engine.values()), engine -> {
            try (Sandbox sandbox = engine.open(folder)) {
                Database holder =
                        sandbox.open("create table t (id int primary key, n int)", "insert into t values (1, 0)");
                TableRows rows = sandbox.open().table("t").read();
                rows.get(0).set("n", 1);
                holder.transaction(() -> {
                    holder.execute("update t set n = n");
                    return assertThatThrownBy(rows::write)
                            .as(engine.name())
                            .hasMessageContaining("Someone else is changing this data");
                });
                assertThat(rows.write()).isEqualTo(1);
            }
        });
    }
}
