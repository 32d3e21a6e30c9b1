package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.transfer.TransferOptions;
import org.skang.value.Type;

/** Folders of migrations, on every engine. */
class MigrateTest {
    @TempDir
    Path folder;

    @TempDir
    Path files;

    @ParameterizedTest
    @EnumSource
    void filesRunOnceAndInOrder(Engine engine) throws IOException {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open();
            assertThat(db.migrate(files)).isZero();
            assertThatThrownBy(() -> db.table("skang_migrations_v1")).hasMessageContaining("no table");
            write("V1__log.sql", "create table log (t varchar(40));\ninsert into log values (';?');\n");
            write("V10__ten.sql", "update log set t = concat(t, 'c')");
            write("V2__two.sql", "begin; update log set t = concat(t, 'a'); commit;");
            write("V2_1__more.sql", "update log set t = concat(t, 'b')");
            write("V11__empty.sql", "-- nothing");
            assertThat(db.migrate(files)).isEqualTo(5);
            assertThat(db.value("select t from log")).isEqualTo(";?abc");
            assertThat(db.tables()).containsExactly("log");
            assertThat(db.table("skang_migrations_v1").read().size()).isEqualTo(5);

            write("V1__log.sql", "\uFEFFcreate table log (t varchar(40));\r\ninsert into log values (';?');\r\n");
            try (Database reader = Database.open(Address.of(sandbox.url()).readOnly(engine != Engine.H2))) {
                assertThat(reader.migrate(files)).isZero();
            }
            try (Database copy = Database.open("jdbc:h2:mem:")) {
                TransferOptions options = new TransferOptions().set(TransferOptions.Flag.CREATE, true);
                assertThat(new Transfer().sync(db, copy, List.of(), options)).containsOnlyKeys("log");
                new Transfer().sync(db, copy, List.of("skang_migrations_v1"), options);
                assertThat(copy.migrate(files)).isZero();
            }
        }
    }

    @Test
    void aFolderThatContradictsTheDatabaseRunsNothing() throws IOException {
        try (Database db = Database.open("jdbc:sqlite::memory:")) {
            write("V1__a.sql", "create table a (n int)");
            write("V3__b.sql", "create table b (n int)");
            db.migrate(files);
            write("V4__c.sql", "create table c (n int)");
            Map.of(
                            "V2__late.sql", "older than V3__b.sql",
                            "V04.0__twin.sql", "both have version 4",
                            "V5_one.sql", "two underscores",
                            "V5__undo.sql", "V5__undo.sql:1: a migration cannot hold rollback")
                    .forEach((name, message) -> {
                        Path extra = write(name, "rollback");
                        assertThatThrownBy(() -> db.migrate(files)).hasMessageContaining(message);
                        assertThat(extra.toFile().delete()).isTrue();
                    });
            Path edited = write("V1__a.sql", "create table a (m int)");
            assertThatThrownBy(() -> db.migrate(files)).hasMessageContaining("V1__a.sql has been edited");
            Files.delete(edited);
            assertThatThrownBy(() -> db.migrate(files)).hasMessageContaining("no longer in the folder");
            assertThatThrownBy(() -> db.migrate(edited)).hasMessageContaining("no folder");
            assertThat(db.tables()).containsExactly("a", "b");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFailureIsRolledBackOrSaysWhatStands(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open();
            write("V1__a.sql", "create table a (n int primary key)");
            write("V2__rows.sql", "insert into a values (1);\ninsert into a values (1)");
            assertThatThrownBy(() -> db.migrate(files))
                    .hasMessageContainingAll("V2__rows.sql:2: ", "Nothing of this file stands", "stand: V1__a.sql");
            assertThat(db.value("select count(*) from a")).isEqualTo(0L);

            String start = "insert into a values (1);\ncreate table b (n int);\ninsert into b values (2);\n";
            write("V2__rows.sql", start + "insert into nowhere values (3)");
            if (engine == Engine.H2 || engine == Engine.MARIADB) {
                assertThatThrownBy(() -> db.migrate(files))
                        .hasMessageContainingAll(
                                "V2__rows.sql:4: ", "line 1: insert", "line 2: create table b (n int)\nLeave");
                assertThat(db.value("select count(*) from b")).isEqualTo(0L);
                write("V2__rows.sql", start.replace("(1)", "(7)"));
                assertThatThrownBy(() -> db.migrate(files)).hasMessageContaining("its first 2 statements");
            } else {
                assertThatThrownBy(() -> db.migrate(files)).hasMessageContaining("Nothing of this file stands");
                assertThat(db.tables()).containsExactly("a");
            }
            write("V2__rows.sql", start + "insert into b values (3)");
            assertThat(db.migrate(files)).isOne();
            assertThat(db.value("select count(*) from a, b")).isEqualTo(2L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void programsThatStartTogetherApplyEachFileOnce(Engine engine) throws Exception {
        write("V1__a.sql", "create table a (n int); insert into a values (0)");
        for (int version = 2; version <= 4; version++) {
            write("V" + version + "__b.sql", "update a set n = n + 1; alter table a add c" + version + " int");
        }
        try (Sandbox sandbox = engine.open(folder)) {
            CyclicBarrier start = new CyclicBarrier(3);
            AtomicInteger applied = new AtomicInteger();
            Together.each(List.of(sandbox.open(), sandbox.open(), sandbox.open()), db -> {
                start.await();
                applied.addAndGet(db.migrate(files));
                assertThat(db.value("select n from a where c4 is null")).isEqualTo(3L);
            });
            assertThat(applied).hasValue(4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPlansSqlRunsAsAMigration(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(
                    "create table person (id {id}, town varchar(9), age varchar(9))",
                    "create table pet (owner int, foreign key (owner) references person (id) on delete cascade)",
                    "insert into person values (1, 'Oslo', '7')",
                    "insert into pet values (1)");
            List<FieldDefinition> age =
                    List.of(FieldDefinition.of("age", Type.INTEGER).with("required", true));
            write(
                    "V1__age.sql",
                    db.plan(new SchemaEdit.Alter("person", List.of(), age, List.of()))
                            .sql());
            assertThat(db.migrate(files)).isOne();
            write(
                    "V2__town.sql",
                    db.plan(new SchemaEdit.Extract("person", "town", "town")).sql());
            assertThat(db.migrate(files)).isOne();
            assertThat(db.value("select age from person, pet, town where town.id = town_id"))
                    .isEqualTo(7L);

            write("V3__cascade.sql", "delete from person");
            db.migrate(files);
            assertThat(db.value("select count(*) from pet")).isEqualTo(0L);
        }
    }

    @Test
    void aSqliteRebuildKeepsTheRowsThatReferToItsTable() {
        try (Database db = Database.open("jdbc:sqlite::memory:")) {
            db.execute("create table a (id int primary key); create table b (a references a (id) on delete cascade);"
                    + "insert into a values (1); insert into b values (1)");
            String rebuild = "create table c (id int primary key, n); %s drop table a; alter table c rename to a";
            write("V1__a.sql", rebuild.formatted(""));
            assertThatThrownBy(() -> db.migrate(files)).hasMessageContainingAll("rows of b would refer", "Nothing of");
            write("V1__a.sql", rebuild.formatted("insert into c select id, 0 from a;"));
            db.migrate(files);
            assertThat(db.value("select count(*) from a, b")).isEqualTo(1L);
        }
    }

    @Test
    void aFileCanBeRecordedWithoutRunning() {
        try (Database db = Database.open("jdbc:h2:mem:")) {
            Path first = write("V1__a.sql", "create table a (n int)");
            Path second = write("V2__b.sql", "create table b (n int)");
            assertThatThrownBy(() -> db.recordMigration(second)).hasMessageContaining("V1__a.sql comes before it");
            db.recordMigration(first);
            assertThat(db.migrate(files)).isOne();
            assertThat(db.tables()).containsExactly("b");
        }
    }

    @Test
    void theFirstFormatIsReadAndALaterOneRefused() {
        try (Database db = Database.open("jdbc:sqlite::memory:")) {
            db.script(Path.of("src/test/resources/migrations-1.sql"));
            write("V1__a.sql", "create table a (n int)");
            write("V2__b.sql", "insert into a values (1)");
            assertThat(db.migrate(files)).isOne();
            db.execute("alter table skang_migrations_v1 rename to skang_migrations_v2");
            assertThatThrownBy(() -> db.migrate(files)).hasMessageContainingAll("format 2", "a later Skang");
            assertThat(db.tables()).containsExactly("a");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "SQLITE"})
    void aKillTakesTheFileBack(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            write("V1__a.sql", "create table a (n int); insert into a values (1)");
            try (Database db = sandbox.open()) {
                db.migrate(files);
            }
            String change = "alter table a add m int; update a set n = n + 1; create table b (n int);";
            Path marker = engine == Engine.H2
                    ? folder.resolve("reached")
                    : Path.of(sandbox.url().substring("jdbc:sqlite:".length()) + "-journal");
            write(
                    "V2__b.sql",
                    change
                            + (engine == Engine.H2
                                    ? "call file_write('x', '" + marker
                                            + "'); select sum(rand()) from system_range(1, 1e15)"
                                    : "with recursive r (n) as (select 1 union all select n from r) select count(*) from r"));
            killWhen(sandbox, () -> Files.exists(marker));

            Database db = sandbox.open();
            assertThat(db.tables()).containsExactly("a");
            write("V2__b.sql", change);
            assertThat(db.migrate(files)).isOne();
            assertThat(db.value("select n from a")).isEqualTo(2L);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aKillOnAServerRunsNothingTwice(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db =
                    sandbox.open("create table a (n int)", "insert into a values (1)", "create table gate (n int)");
            String waiting = "alter table gate add c" + System.nanoTime() + " int";
            write("V1__a.sql", "update a set n = n + 1;\n" + waiting + ";\nupdate a set n = n * 10");
            String sessions = "select count(*) from "
                    + (engine == Engine.POSTGRES
                            ? "pg_stat_activity where query = ?"
                            : "information_schema.processlist where info = ?");
            try (Connection holder = DriverManager.getConnection(sandbox.url());
                    Statement statement = holder.createStatement()) {
                holder.setAutoCommit(false);
                statement.execute("insert into gate values (1)");
                killWhen(sandbox, () -> db.value(sessions, waiting).equals(1L));
            }
            if (engine == Engine.MARIADB) {
                String message = catchThrowable(() -> db.migrate(files)).getMessage();
                assertThat(message).contains("interrupted", "line 2: " + waiting);
                String advice = db.describe("gate").size() == 2 ? "If it took effect" : "If it did not";
                db.execute(message.replaceFirst("(?s).*" + advice + ", run: (\\V*).*", "$1"));
            }
            assertThat(db.migrate(files)).isOne();
            assertThat(db.value("select n from a")).isEqualTo(20L);
        }
    }

    private void killWhen(Sandbox sandbox, Supplier<Boolean> isMidway) throws Exception {
        String script = "local url, files = ...; require('squeal').database{url = url}:migrate(files)";
        try (Child child = new Child(List.of(), folder, script, sandbox.url(), files.toString())) {
            while (!isMidway.get()) {
                assertThat(child.process.waitFor(10, TimeUnit.MILLISECONDS)).isFalse();
            }
        }
    }

    private Path write(String name, String sql) {
        try {
            return Files.writeString(files.resolve(name), sql);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
