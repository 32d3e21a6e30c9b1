package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;
import org.skang.thing.WriteException;

/** A server that goes away, falls silent or loses a commit costs no edit and saves nothing twice. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutageTest {
    private static final List<Engine> SERVERS = List.of(Engine.POSTGRES, Engine.MARIADB);

    @TempDir
    Path folder;

    private interface Scenario {
        void run(Relay relay, TableRows rows, Database direct) throws Exception;
    }

    @ParameterizedTest
    @EnumSource(names = {"DOWN", "SILENT"})
    void saveWorksOnceTheServerIsBack(Relay.State outage) throws Exception {
        onEachServer((relay, rows, direct) -> {
            // Just used, so that the pool hands the connection out unchecked.
            rows.refresh();
            relay.become(outage);
            assertThat(failure(rows).getMessage())
                    .startsWith("The database cannot be reached")
                    .doesNotContain("Hikari");
            assertThat(rows.trouble()).isNotNull();
            relay.become(Relay.State.UP);
            writeWhenBack(rows);
            assertThat(names(direct)).containsExactly("Anna", "Bo");
            assertThat(rows.trouble()).isNull();
        });
    }

    @Test
    void aCommitWhoseAnswerIsLostIsFoundToHaveHappened() throws Exception {
        onEachServer((relay, rows, direct) -> {
            relay.cutNextCommit(Relay.Cut.DELIVERED, Relay.State.UP);
            assertThat(rows.write()).isEqualTo(2);
            assertThat(rows.isDirty()).isFalse();
            assertThat(rows.get(1).get("id")).isEqualTo(2L);
            assertThat(names(direct)).containsExactly("Anna", "Bo");
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"LOST", "LEFT_OPEN"})
    void aCommitThatNeverArrivesIsSentAgain(Relay.Cut cut) throws Exception {
        onEachServer((relay, rows, direct) -> {
            relay.cutNextCommit(cut, Relay.State.UP);
            failure(rows);
            assertThat(names(direct)).containsExactly("Ann");
            relay.become(Relay.State.UP);
            writeWhenBack(rows);
            assertThat(names(direct)).containsExactly("Anna", "Bo");
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"LOST", "DELIVERED"})
    void aCommitInDoubtIsLookedUpBeforeTheNextWrite(Relay.Cut cut) throws Exception {
        onEachServer((relay, rows, direct) -> {
            Row added = rows.get(1);
            relay.cutNextCommit(cut, Relay.State.DOWN);
            assertThat(failure(rows)).hasMessageContaining("not known yet whether");
            added.set("name", "Bob");
            relay.become(Relay.State.UP);
            writeWhenBack(rows);
            assertThat(names(direct)).containsExactly("Anna", "Bob");
            assertThat(rows).hasSize(2).endsWith(added);
        });
    }

    @ParameterizedTest
    @CsvSource({"LOST, UP", "DELIVERED, UP", "LOST, DOWN", "DELIVERED, DOWN"})
    void aLostCommitRepeatsNoHandler(Relay.Cut cut, Relay.State then) throws Exception {
        onEachServer((relay, rows, direct) -> {
            Row added = rows.get(1);
            rows.events().on("write", arguments -> {
                Row row = (Row) arguments.get(0);
                row.set("name", row.get("name") + "!");
            });
            relay.cutNextCommit(cut, then);
            if (cut == Relay.Cut.LOST || then == Relay.State.DOWN) {
                failure(rows);
                assertThat(added.get("name")).isEqualTo("Bo");
                relay.become(Relay.State.UP);
            }
            writeWhenBack(rows);
            assertThat(names(direct)).containsExactly("Anna!", "Bo!");
            assertThat(rows).hasSize(2).endsWith(added);
            assertThat(added.get("name")).isEqualTo("Bo!");
        });
    }

    @Test
    void aTransactionWhoseCommitIsLostSaysSo() throws Exception {
        onEachServer((relay, rows, direct) -> {
            try (Database db = Database.open(relay.url())) {
                relay.cutNextCommit(Relay.Cut.DELIVERED, Relay.State.UP);
                assertThatThrownBy(() -> db.transaction(() -> db.execute("delete from person")))
                        .hasMessageContaining("not known whether");
            }
        });
    }

    /** With one row changed and one added. */
    private void onEachServer(Scenario scenario) throws Exception {
        Together.each(SERVERS, engine -> {
            try (Sandbox sandbox = engine.open(folder);
                    Relay relay = new Relay(sandbox.url())) {
                Database direct = sandbox.open(
                        "create table person (id {id}, name varchar(9))", "insert into person (name) values ('Ann')");
                try (Database db = Database.open(relay.url())) {
                    TableRows rows = db.table("person").read();
                    rows.get(0).set("name", "Anna");
                    rows.add(Map.of("name", "Bo"));
                    scenario.run(relay, rows, direct);
                }
            }
        });
    }

    private static WriteException failure(TableRows rows) {
        WriteException failure = catchThrowableOfType(WriteException.class, rows::write);
        assertThat(failure.kind()).isEqualTo(WriteException.Kind.CONNECTION);
        assertThat(rows.unsaved()).hasSize(2);
        return failure;
    }

    /** The pool may hand out a dead connection or two before it notices. */
    private static void writeWhenBack(TableRows rows) {
        for (int tries = 1; rows.isDirty(); tries++) {
            try {
                rows.write();
            } catch (WriteException e) {
                if (e.kind() != WriteException.Kind.CONNECTION || tries == 4) {
                    throw e;
                }
            }
        }
    }

    private static List<Object> names(Database db) {
        List<Object> names = new ArrayList<>();
        db.table("person").read().forEach(row -> names.add(row.get("name")));
        return names;
    }
}
