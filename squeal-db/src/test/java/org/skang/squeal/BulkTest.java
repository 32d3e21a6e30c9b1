package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;
import org.skang.thing.WriteException;

/** Long walks and large writes take quicker ways, with the same results. */
class BulkTest {
    private static final String ITEM = "create table item (id {id}, n int unique, twice int default 0)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachNewRowGetsItsOwnKey(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(ITEM);
            TableRows items = db.table("item");
            List<Row> added = add(items, 730);
            items.write();
            for (int i = 0; i < added.size(); i++) {
                assertThat(added.get(i).get("n")).isEqualTo(i + 1L);
                assertThat(added.get(i).get("id")).isEqualTo(i + 1L);
            }
            assertThat(db.value("select count(*) from item where id = n")).isEqualTo(730L);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theRowAtFaultIsFoundAmongMany(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(ITEM, "insert into item (n) values (150)");
            TableRows items = db.table("item");
            List<Row> added = add(items, 300);
            assertThatThrownBy(items::write)
                    .isInstanceOfSatisfying(
                            WriteException.class,
                            refused -> assertThat(refused.problems().get(0).parent())
                                    .isSameAs(added.get(149)));
            assertThat(db.value("select count(*) from item")).isEqualTo(1L);
        }
    }

    @ParameterizedTest
    @EnumSource(value = Engine.class, names = "POSTGRES")
    void whatALateTriggerChangesIsReadBack(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(
                    ITEM,
                    "create function doubled() returns trigger language plpgsql as 'begin update item set twice = 2 * n where id = new.id; return null; end'",
                    "create trigger doubling after insert on item for each row execute function doubled()");
            TableRows items = db.table("item");
            List<Row> added = add(items, 250);
            items.write();
            assertThat(added).allMatch(row -> row.get("twice").equals(2 * (Long) row.get("n")));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aWalkSeesEachRowOnceAndWhatItChangedFarAhead(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(ITEM);
            TableRows filled = db.table("item");
            add(filled, 24_000);
            filled.write();
            long seen = 0;
            for (Row row : db.table("item").read()) {
                assertThat(row.get("n")).isEqualTo(++seen);
                assertThat(row.get("twice")).isEqualTo(seen == 23_000 ? 1L : 0L);
                if (seen == 12_000) {
                    db.execute("update item set twice = 1 where n = 23000");
                }
            }
            assertThat(seen).isEqualTo(24_000);
        }
    }

    private static List<Row> add(TableRows items, int count) {
        return LongStream.rangeClosed(1, count)
                .mapToObj(n -> items.add(Map.of("n", n)))
                .toList();
    }
}
