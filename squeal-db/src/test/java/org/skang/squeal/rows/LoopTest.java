package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.squeal.Database;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.TableOptions;
import org.skang.squeal.TableRows;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;

/** A loop meets the rows that were listed when it began, once each, whatever happens to the table meanwhile. */
class LoopTest {
    private static final int ROWS = 650;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void writesMayMoveOtherRows(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Rows rows = Numbered.create(sandbox, ROWS).table("t").read().sort("a");
            assertThat(Numbered.loop(rows, (row, id) -> {
                        if (id == 450) {
                            rows.find(3L).set("a", 9000L);
                            rows.find(640L).set("a", -1L);
                            rows.write();
                        }
                    }))
                    .isEqualTo(Numbered.upTo(ROWS));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void statementsMayMoveAddAndDeleteRows(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = Numbered.create(sandbox, ROWS);
            assertThat(Numbered.loop(db.table("t").read().sort("a"), (row, id) -> {
                        if (id == 10) {
                            db.execute(
                                    "update t set a = -a; insert into t (id, a) values (5000, 5000); delete from t where id > 600 and id < 5000");
                        }
                    }))
                    .isEqualTo(Numbered.upTo(600));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void anotherConnectionMayReorderTheRows(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = Numbered.create(sandbox, ROWS);
            Database other = sandbox.open();
            for (long when : List.of(10L, 200L, 201L)) {
                other.execute("update t set a = id");
                assertThat(Numbered.loop(db.table("t").read().sort("a"), (row, id) -> {
                            if (id == when) {
                                other.execute("update t set a = -a");
                            }
                        }))
                        .containsExactlyInAnyOrderElementsOf(Numbered.upTo(ROWS));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void rowsMayLeaveTheQueryThatListsThem(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = Numbered.create(sandbox, ROWS);
            for (String query : List.of(
                    "select * from t where b is null order by a",
                    "select x.id from t x join t y on x.id = y.a where x.b is null order by x.id")) {
                db.execute("update t set b = null");
                assertThat(Numbered.loop(db.query(query), (row, id) -> {
                            if (id % 50 == 0) {
                                db.execute("update t set b = 'done' where id <= ?", id);
                            }
                        }))
                        .as(query)
                        .isEqualTo(Numbered.upTo(ROWS));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void keysMayChangeAndBeUsedAgain(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            TableRows rows = Numbered.create(sandbox, ROWS).table("t").read();
            List<Object> met = new ArrayList<>();
            Numbered.loop(rows, (row, id) -> {
                met.add(row.get("a"));
                if (id == 1) {
                    row.set("id", 2000L);
                    rows.find(500L).set("id", -5L);
                    rows.write();
                    rows.add(Map.of("id", 500L, "a", 0L));
                    rows.write();
                }
            });
            assertThat(met).isEqualTo(Numbered.upTo(ROWS));
        }
    }

    @Test
    void theListMayBeReadAgain() {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            TableRows rows = Numbered.create(sandbox, ROWS).table("t").read();
            assertThat(Numbered.loop(rows, (row, id) -> {
                        if (id == 1) {
                            rows.where("id between 300 and 310");
                        }
                    }))
                    .isEqualTo(Numbered.upTo(ROWS));
            assertThat(rows.indexOf(rows.find(305L))).isEqualTo(5);
        }
    }

    @Test
    void aListMayHaveMoreKeysThanAreHeldAtOnce() {
        int many = 100_700;
        try (Sandbox sandbox = Engine.SQLITE.open(folder)) {
            Database db = Numbered.create(sandbox, many);
            db.execute("create index by_a on t (a)");
            List<Supplier<Rows>> lists = List.of(
                    () -> db.table("t").read().sort("a"),
                    () -> db.query("select * from t order by a"),
                    () -> db.table(null, "t", TableOptions.NONE.withOrderBy("abs(a)"))
                            .read());
            for (Supplier<Rows> list : lists) {
                for (long when : List.of(5L, 100_300L)) {
                    Rows rows = list.get();
                    assertThat(Numbered.loop(rows, (row, id) -> {
                                if (id == when) {
                                    row.set("a", 200_000L);
                                    rows.write();
                                }
                            }))
                            .isEqualTo(Numbered.upTo(many));
                    db.execute("update t set a = id where id = ?", when);
                }
            }
        }
    }

    @Test
    void aLoopThatCannotGoOnDoesNotFailAWrite() {
        try (Sandbox sandbox = Engine.SQLITE.open(folder)) {
            Database db = Numbered.create(sandbox, ROWS);
            Iterator<Row> loop = db.table("t").read().iterator();
            sandbox.open("drop table t");
            db.execute("create table u (id int)");
            assertThat(db.tables()).containsExactly("u");
            assertThatThrownBy(() -> loop.forEachRemaining(Row::key)).isInstanceOf(WriteException.class);
        }
    }
}
