package org.skang.squeal.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.squeal.Database;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.TableRows;
import org.skang.thing.Stuff;

class KnownRenamesTest {
    @Test
    void allOpenRowsFollowRenamesThatCouldNotBeWorkedOut(@TempDir Path folder) {
        try (Sandbox sandbox = Engine.SQLITE.open(folder)) {
            Database db = sandbox.open(
                    "create table pot (id {id}, a text, b text, c text); insert into pot values (1, 'A', 'B', null)");
            TableRows rows = db.table("pot").read();
            TableRows others = db.table("pot").read();
            rows.get(0).set("a", "mine");
            rows.get(0).set("c", "last");
            db.execute("""
                    alter table pot rename a to x; alter table pot rename b to a; alter table pot rename x to b;
                    alter table pot rename c to d""");

            BulkAccess access = BulkAccess.of(rows);
            access.store().takeInColumns(access.shape().table().name(), Map.of("a", "b", "b", "a", "c", "d"));

            assertThat(rows.stuff().fields()).extracting(Stuff::name).containsExactly("id", "b", "a", "d");
            assertThat(others.get(0).get("b")).isEqualTo("A");
            rows.write();
            assertThat(db.value("select a || b || d from pot")).isEqualTo("Bminelast");
        }
    }
}
