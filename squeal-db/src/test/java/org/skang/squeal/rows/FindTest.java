package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.TableRows;
import org.skang.thing.Row;

/** Finding rows other than by position. */
class FindTest {
    @TempDir
    Path folder;

    @Test
    void aNewRowIsFoundOnceItsDeletionIsUndone() {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            TableRows rows = Numbered.create(sandbox, 1).table("t").read();
            rows.add(Map.of("id", 2L));
            Row row = rows.add(Map.of("id", 3L));
            rows.delete(row);
            assertThat(rows.find(3L)).isNull();
            rows.history().undo();
            assertThat(rows.find(3L)).isSameAs(row);
        }
    }

    @Test
    void aNewRowIsFoundAfterAnotherGivesUpItsKey() {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            TableRows rows = Numbered.create(sandbox, 1).table("t").read();
            Row first = rows.add(Map.of("id", 2L));
            assertThat(rows.find(2L)).isSameAs(first);
            Row second = rows.add(Map.of("id", 2L));
            second.set("id", 3L);
            assertThat(rows.find(2L)).isSameAs(first);
            assertThat(rows.find(3L)).isSameAs(second);
        }
    }
}
