package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skang.squeal.RoundTripTest.quiet;
import static org.skang.squeal.RoundTripTest.values;
import static org.skang.transfer.TransferOptions.Flag.CREATE;
import static org.skang.transfer.TransferOptions.Flag.DELETE;
import static org.skang.transfer.TransferOptions.Flag.DRY_RUN;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;
import org.skang.thing.WriteException;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

class SyncTest {
    /** Two tables that refer to each other, one that refers to itself, a key of two columns and a table with none. */
    private static final String COMPANY = """
            create table team (id {id}, name varchar(20) not null unique, lead_id int);
            create table "Staff Member" (id {id}, team_id int not null references team (id), boss_id int references "Staff Member" (id),
              pay decimal(20,10) default 5, hired date, seen {datetime}, photo {blob}, active boolean);
            alter table team add foreign key (lead_id) references "Staff Member" (id);
            create table skill (member_id int references "Staff Member" (id) on delete cascade, code varchar(9), years int, primary key (member_id, code));
            create table log (said varchar(9), n int);
            insert into team (id, name) values (0, 'Idle'), (7, 'Sales');
            insert into "Staff Member" values (30, 7, null, 2147483647.2147483647, '2023-10-17', '2024-02-29 13:05:00.25', X'00ff', true),
              (20, 7, 30, null, null, null, null, false), (10, 7, 20, 1, null, null, X'', null);
            update team set lead_id = 30 where id = 7;
            insert into skill values (10, 'a', 1), (10, 'A', 2), (20, 'a', null);
            insert into log values ('hi', 1), ('hi', 1), (null, 2)""";

    @TempDir
    Path folder;

    private final Transfer transfer = new Transfer();

    @ParameterizedTest
    @EnumSource
    void aDatabaseGoesThereAndBack(Engine engine) {
        try (Sandbox first = Engine.H2.open(folder);
                Sandbox second = engine.open(folder);
                Sandbox third = Engine.H2.open(folder)) {
            Database source = first.open(COMPANY);
            Database target = second.open();
            assertThatThrownBy(() -> sync(source, target)).hasMessageContaining("--create");
            assertThat(sync(source, target, CREATE, DRY_RUN)).containsEntry("skill", new Outcome(3, 0, 0, 0));
            assertThat(target.tables()).isEmpty();
            sync(source, target, CREATE);
            assertMatches(source, target);

            Database back = third.open();
            sync(target, back, CREATE);
            assertMatches(source, back);

            TableRows teams = target.table("team").read();
            Row added = teams.add(Map.of("name", "New"));
            teams.write();
            assertThat(added.get("id")).isEqualTo(8L);
            assertThatThrownBy(() -> target.execute("insert into skill values (99, 'x', 1)"))
                    .isInstanceOf(WriteException.class);
            back.execute("delete from \"Staff Member\" where id = 10");
            assertThat(back.value("select count(*) from skill")).isEqualTo(1L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void changesFollowInAnOrderThatKeysAllow(Engine engine) {
        try (Sandbox first = Engine.H2.open(folder);
                Sandbox second = engine.open(folder)) {
            Database source = first.open(COMPANY);
            Database target = second.open();
            sync(source, target, CREATE);
            source.execute("""
                    update team set lead_id = null, name = 'Old' where id = 7;
                    insert into team (id, name) values (9, 'Sales');
                    insert into "Staff Member" (id, team_id) values (40, 9);
                    update "Staff Member" set team_id = 0, boss_id = 40 where id = 10;
                    delete from "Staff Member" where id = 20; delete from "Staff Member" where id = 30;
                    delete from team where id = 7;
                    update skill set years = 9 where code = 'A';
                    delete from log where n = 1 limit 1; insert into log values ('new', 3)""");
            Map<String, Outcome> expected = Map.of(
                    "team",
                    new Outcome(1, 0, 1, 1),
                    "Staff Member",
                    new Outcome(1, 1, 2, 0),
                    "skill",
                    new Outcome(0, 1, 1, 1),
                    "log",
                    new Outcome(1, 0, 1, 2));
            assertThat(sync(source, target, DELETE, DRY_RUN)).isEqualTo(expected);
            assertThat(sync(source, target, DELETE)).isEqualTo(expected);
            assertMatches(source, target);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SQLITE")
    void aFailureLeavesNoTablesBehind(Engine engine) {
        try (Sandbox first = Engine.SQLITE.open(folder);
                Sandbox second = engine.open(folder)) {
            Database source =
                    first.open("create table a (id {id}); create table b (id {id}, a_id int references a, n int);"
                            + " create table c (id {id}, n int); insert into c values (1, 'abc');"
                            + " insert into a values (1); insert into b values (1, 1, 2)");
            Database target = second.open("create table c (id {id}, n int)");
            assertThatThrownBy(() -> sync(source, target, CREATE))
                    .hasMessageContaining("row 1, column n, value \"abc\": N must be a whole number");
            assertThat(target.tables()).containsExactly("c");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLinkThatCannotBeNullMayPointAhead(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            TableRows nodes = sandbox.open(
                            "create table node (id int primary key, up int not null, foreign key (up) references node (id))")
                    .table("node")
                    .read();
            transfer.sync(
                    IntStream.rangeClosed(1, 1200)
                            .mapToObj(id -> Map.of("id", (long) id, "up", Math.min(1200L, id + 1)))
                            .toList(),
                    nodes,
                    quiet());
            assertThat(nodes.sum(nodes.stuff().field("up"))).isEqualByComparingTo("721799");
        }
    }

    @ParameterizedTest
    @EnumSource
    void rowsMaySwapUniqueValues(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            TableRows rows = sandbox.open(
                            "create table a (id int primary key, place int not null unique, code varchar(5) not null unique, tag varchar(5) unique);"
                                    + " insert into a values (1, 1, 'x', 'x'), (2, 2, 'y', 'y')")
                    .table("a")
                    .read();
            transfer.sync(
                    List.of(
                            Map.of("id", 1L, "place", 2L, "code", "y", "tag", "y"),
                            Map.of("id", 2L, "place", 1L, "code", "x", "tag", "x")),
                    rows,
                    quiet());
            List<Object> swapped = List.of(List.of(1L, 2L, "y", "y"), List.of(2L, 1L, "x", "x"));
            assertThat(values(rows)).isEqualTo(swapped);
            assertThatThrownBy(() -> transfer.sync(List.of(Map.of("id", 1L, "code", "x")), rows, quiet()))
                    .hasMessageContaining("already used");
            assertThat(values(rows.read())).isEqualTo(swapped);
        }
    }

    @Test
    void otherSchemasAreLeftAlone() {
        try (Sandbox first = Engine.H2.open(folder);
                Sandbox second = Engine.H2.open(folder)) {
            Database source = first.open(
                    "create table a (id {id}); insert into a values (1); create schema old; create table old.b (id {id})");
            Database target =
                    second.open("create schema old; create table old.a (id {id}); insert into old.a values (2)");
            assertThat(sync(source, target, CREATE, DELETE)).isEqualTo(Map.of("a", new Outcome(1, 0, 0, 0)));
            assertThat(target.value("select id from old.a")).isEqualTo(2L);
        }
    }

    private Map<String, Outcome> sync(Database from, Database to, TransferOptions.Flag... flags) {
        TransferOptions options = quiet();
        Stream.of(flags).forEach(flag -> options.set(flag, true));
        return transfer.sync(from, to, List.of(), options);
    }

    private void assertMatches(Database source, Database target) {
        for (String table : source.tables()) {
            assertThat(values(target.table(table).read()))
                    .containsExactlyInAnyOrderElementsOf(
                            values(source.table(table).read()));
        }
        assertThat(sync(source, target, DELETE).values())
                .allMatch(outcome -> outcome.inserted() + outcome.updated() + outcome.deleted() == 0);
    }
}
