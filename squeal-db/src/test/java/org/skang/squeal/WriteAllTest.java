package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.WriteException;

/** Several tables saved together, as Save in a window does. */
class WriteAllTest {
    private static final String[] SCHEMA = {
        "create table team (id int primary key, name varchar(9) unique, players int)",
        "create table player (id int primary key, team_id int, foreign key (team_id) references team (id))",
        "insert into team values (1, 'Red', 1), (2, 'Blue', 0)",
        "insert into player values (1, 1)"
    };

    @TempDir
    Path folder;

    private interface Scenario {
        void run(Database db, TableRows teams, TableRows players);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aRefusalInTheLastTableSavesNothing(Engine engine) {
        on(engine, (db, teams, players) -> {
            Row added = players.add(Map.of("id", 2, "team_id", 1));
            teams.get(1).set("name", "Red");
            WriteException failure =
                    catchThrowableOfType(WriteException.class, () -> Rows.writeAll(List.of(players, teams)));
            assertThat(failure.kind()).isEqualTo(WriteException.Kind.CONSTRAINT);
            assertThat(failure.saved()).isEmpty();
            assertThat(added.state()).isEqualTo(Row.State.NEW);
            assertThat(db.value("select count(*) from player")).isEqualTo(1L);

            teams.get(1).set("name", "Green");
            assertThat(Rows.writeAll(List.of(players, teams))).isEqualTo(2);
            assertThat(db.value("select count(*) from player")).isEqualTo(2L);
        });
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theOrderOfTheTablesDoesNotMatter(Engine engine) {
        on(engine, (db, teams, players) -> {
            teams.delete(teams.get(0));
            players.delete(players.get(0));
            assertThat(Rows.writeAll(List.of(teams, players))).isEqualTo(2);

            teams.add(Map.of("id", 3));
            players.add(Map.of("id", 3, "team_id", 3));
            assertThat(Rows.writeAll(List.of(players, teams))).isEqualTo(2);
            assertThat(db.value("select team_id from player")).isEqualTo(3L);
        });
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void whatAHandlerChangesInAnEarlierTableIsSavedToo(Engine engine) {
        on(engine, (db, teams, players) -> {
            Row red = teams.get(0);
            players.events().on("write", arguments -> red.set("players", (Long) red.get("players") + 1));
            players.add(Map.of("id", 2, "team_id", 1));
            Rows.writeAll(List.of(teams, players));
            assertThat(db.value("select players from team where id = 1")).isEqualTo(2L);
            assertThat(teams.isDirty()).isFalse();
        });
    }

    @Test
    void aRefusalByASecondDatabaseNamesWhatTheFirstSaved() {
        on(
                Engine.H2,
                (first, teams, players) -> on(Engine.SQLITE, (second, others, unused) -> {
                    teams.get(0).set("name", "Pink");
                    others.get(1).set("name", "Red");
                    WriteException failure =
                            catchThrowableOfType(WriteException.class, () -> Rows.writeAll(List.of(teams, others)));
                    assertThat(failure.saved()).containsExactly(teams.get(0));
                    assertThat(failure.getMessage())
                            .contains("team 1", "already used")
                            .doesNotContain("Nothing");
                    assertThat(teams.isDirty()).isFalse();
                    assertThat(others.isDirty()).isTrue();
                }));
    }

    private void on(Engine engine, Scenario scenario) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(SCHEMA);
            scenario.run(db, db.table("team").read(), db.table("player").read());
        }
    }
}
