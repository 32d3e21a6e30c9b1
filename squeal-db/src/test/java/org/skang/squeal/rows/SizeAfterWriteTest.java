package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.squeal.Database;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.TableRows;
import org.skang.thing.Rows;

/** After a write, the count and the rows at each position agree. */
class SizeAfterWriteTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aSavedRowThatNoLongerMatchesStaysListed(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            TableRows rows = Numbered.create(sandbox, 650).table("t").read().where("a > 0");
            for (long id : List.of(7L, 500L)) {
                assertThat(rows.size()).isEqualTo(650);
                rows.find(id).set("a", 0L);
                rows.write();
            }
            assertThat(Numbered.byPosition(rows)).isEqualTo(Numbered.upTo(650));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aSavedRowThatNowMatchesIsCounted(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            TableRows rows = Numbered.create(sandbox, 10).table("t").read().where("a < 4");
            rows.find(9L).set("a", 0L);
            rows.write();
            assertThat(Numbered.byPosition(rows)).containsExactly(1L, 2L, 3L, 9L);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aRowThatLeavesAQueryIsNotCounted(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            TableRows rows = Numbered.create(sandbox, 650).query("select * from t where a > 0 order by id desc");
            assertThat(rows.size()).isEqualTo(650);
            rows.get(0).set("a", 0L);
            rows.write();
            assertThat(Numbered.byPosition(rows)).containsExactlyInAnyOrderElementsOf(Numbered.upTo(649));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aMovedRowIsListedOnce(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Rows rows = Numbered.create(sandbox, 650).table("t").read().sort("a");
            rows.get(0).set("a", 9000L);
            rows.write();
            assertThat(ModelPair.id(rows.get(0))).isEqualTo(2);
            assertThat(Numbered.byPosition(rows))
                    .hasSize(650)
                    .doesNotHaveDuplicates()
                    .endsWith(1L);
        }
    }

    @Test
    void aScriptMayWriteEachRowByNumberThoughItLeavesTheList() {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            Database db = Numbered.create(sandbox, 900);
            TableRows rows = db.table("t").read().where("a > 0");
            int size = rows.size();
            db.transaction(() -> {
                for (int i = 0; i < size; i++) {
                    rows.get(i).set("a", 0L);
                    rows.write();
                }
                return null;
            });
            assertThat(db.value("select max(a) from t")).isEqualTo(0L);
        }
    }
}
