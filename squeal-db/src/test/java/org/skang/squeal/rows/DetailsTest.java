package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.squeal.Database;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.TableRows;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;

/** The rows that follow the current master. */
class DetailsTest {
    private Sandbox sandbox;
    private TableRows masters;
    private TableRows details;

    @BeforeEach
    void open(@TempDir Path folder) {
        sandbox = Engine.H2.open(folder);
        Database db = Numbered.create(sandbox, 3);
        db.execute(
                "create table part (id int primary key, t_id int references t, n int); insert into part select x, (x + 2) / 3, mod(x, 3) from system_range(1, 9)");
        masters = db.table("t").read();
        details = masters.detail("parts", "part", List.of());
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    @Test
    void criteriaApplyToEveryMaster() {
        assertThat(idsOf(1)).containsExactly(4L, 5L, 6L);
        details.readMatching(Map.of("n", List.of(0L, 1L))).sort("n");
        assertThat(idsOf(1)).as("opened before").containsExactly(6L, 4L);
        assertThat(idsOf(2)).as("opened after").containsExactly(9L, 7L);
        details.read();
        assertThat(idsOf(2)).containsExactly(9L, 7L, 8L);
    }

    @Test
    void oneMastersListCanHaveItsOwnCriteria() {
        ((TableRows) masters.get(1).get("parts")).where("n = 0");
        assertThat(idsOf(1)).containsExactly(6L);
        assertThat(Numbered.byPosition(details)).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aRefusedConditionChangesNoList() {
        details.where("n = 0");
        assertThatThrownBy(() -> details.where("nonsense = 1")).isInstanceOf(WriteException.class);
        assertThat(List.of(idsOf(0), idsOf(1))).containsExactly(List.of(3L), List.of(6L));
    }

    /** A default method that is not overridden would answer for no list at all. These two only call others. */
    @Test
    void noMethodFallsBackOnItsDefault() {
        assertThat(Arrays.stream(details.getClass().getMethods())
                        .filter(Method::isDefault)
                        .filter(method -> Rows.class.isAssignableFrom(method.getDeclaringClass()))
                        .map(Method::getName))
                .containsExactlyInAnyOrder("get", "lock", "may", "deniedReason");
    }

    private List<Long> idsOf(int master) {
        return Numbered.byPosition((Rows) masters.get(master).get("parts"));
    }
}
