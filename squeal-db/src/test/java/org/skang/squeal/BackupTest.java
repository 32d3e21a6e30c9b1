package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Backups on request, and before changes of schema. */
class BackupTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:h2:%s/shop", "jdbc:h2:mem:backedUp", "jdbc:h2:mem:lasting;MODE=PostgreSQL;DB_CLOSE_DELAY=-1",
                "jdbc:sqlite:%s/shop.db", "jdbc:sqlite:%s/shop.db?journal_mode=WAL",
                        "jdbc:sqlite:file:backedUp?mode=memory"
            })
    void aCopyIsConsistentWhileOthersWrite(String pattern) throws Exception {
        String url = pattern.replace("%s", folder.toString());
        List<Path> copies = new ArrayList<>();
        AtomicBoolean isDone = new AtomicBoolean();
        try (Database db = Database.open(url);
                Database writer = Database.open(url)) {
            db.execute(
                    "create table a (n int); create table b (n int); insert into a values (0); insert into b values (0);"
                            + "create view total as select a.n + b.n as n from a, b");
            Together.each(List.of(db, writer), each -> {
                try {
                    while (each == writer && !isDone.get()) {
                        writer.execute("update a set n = n + 1; update b set n = n - 1");
                    }
                    while (each == db && copies.size() < 4) {
                        copies.add(db.backup(folder.resolve("it's é #" + copies.size())));
                    }
                } finally {
                    isDone.set(true);
                }
            });
            db.execute("update a set n = 5; update b set n = -5");
            try (Database last = Database.open(
                    Address.parse(db.backup(folder.resolve("last")).toString()))) {
                assertThat(last.tables()).containsExactly("a", "b", "total");
                assertThat(last.table("a").read().get(0).get("n")).isEqualTo(5L);
            }
        }
        for (Path file : copies) {
            try (Database copy = Database.open(Address.parse(file.toString()).creating(false))) {
                assertThat(copy.table("total").read().get(0).get("n")).isEqualTo(0L);
            }
        }
        assertThat(list(folder)).noneMatch(file -> file.toString().contains(".skang"));
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "SQLITE"})
    void nothingIsReplacedUnaskedAndNothingUncommittedIsCopied(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open("create table a (n int)");
            Database other = sandbox.open();
            Path source = list(folder).get(0);
            Path file = other.transaction(() -> {
                other.execute("insert into a values (1)");
                assertThatThrownBy(() -> other.backup(folder.resolve("copy")))
                        .hasMessageContaining("inside db:transaction");
                return db.backup(folder.resolve("copy"));
            });
            assertThatThrownBy(() -> db.backup(file)).hasMessageContaining("the file exists");
            assertThat(rows(file)).isEqualTo(0L);
            assertThat(rows(db.backup(file, true))).isEqualTo(1L);
            assertThatThrownBy(() -> db.backup(source, true)).hasMessageContaining("the database itself");
            assertThatThrownBy(() -> db.backup(folder)).hasMessageContaining("folder");
            assertThatThrownBy(() -> db.backup(folder.resolve("no/copy"))).hasMessageContaining("folder");
            assertThatThrownBy(() -> db.backup(folder.resolve(engine == Engine.H2 ? "a.sqlite" : "a.mv.db")))
                    .hasMessageContaining("a name that ends in");
        }
    }

    @Test
    void anH2FileThatAnotherProgramHoldsIsCopied() throws IOException {
        String script = """
      local db = require('squeal').database{url = ...}
      db:execute 'create table a (n int)'
      for i = 1, 40 do db:execute 'insert into a values (1)' end
      db:transaction(function()
        db:execute 'delete from a'
        print('ready')
        io.read()
      end)
      """;
        try (Child child = new Child(List.of(), folder, script, "jdbc:h2:" + folder.resolve("shop"))) {
            assertThat(child.line()).isEqualTo("ready");
            Address held = Address.parse(folder.resolve("shop.mv.db").toString());
            assertThat(rows(Database.backup(held, folder.resolve("copy"), false)))
                    .isEqualTo(40L);
        }
    }

    @Test
    void aCopyFromMemoryKeepsItsLogin() {
        try (Database db = Database.open(Address.of("jdbc:h2:mem:").as("ann", "secret"))) {
            db.execute("create table a (n int)");
            Address copy = Address.parse(db.backup(folder.resolve("copy")).toString());
            try (Database opened = Database.open(copy.as("ann", "secret"))) {
                assertThat(opened.tables()).containsExactly("a");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void aServerNamesItsOwnTool(Engine engine) throws IOException {
        try (Sandbox sandbox = engine.open(folder)) {
            assertThatThrownBy(() -> sandbox.open().backup(folder.resolve("copy")))
                    .hasMessageContainingAll(engine == Engine.POSTGRES ? "pg_dump" : "mariadb-dump", "skang sync");
            assertThat(list(folder)).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "SQLITE"})
    void eachChangeOfSchemaHasABackupAndTheLatestAreKept(Engine engine) throws IOException {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open();
            db.define("a", List.of(FieldDefinition.of("n")));
            db.define("a", List.of(FieldDefinition.of("n")));
            assertThat(list(folder)).hasSize(1);
            Path backups = Path.of(list(folder).get(0) + ".backups");

            Files.writeString(backups, "in the way");
            assertThatThrownBy(() -> db.plan(new SchemaEdit.Drop("a")).apply()).hasMessageContaining("was not changed");
            Files.delete(backups);

            db.define("a", List.of(FieldDefinition.of("m")));
            Path first = list(backups).get(0);
            Path mine = Files.copy(
                    first, backups.resolve(first.getFileName().toString().replaceFirst("0001", "0000")));
            for (int i = 0; i < 5; i++) {
                db.execute("insert into a (n) values ('x')");
                db.define("a", List.of(FieldDefinition.of("c" + i)));
            }
            Path files = Files.createDirectory(folder.resolve("files"));
            Files.writeString(files.resolve("V1__drop.sql"), "drop table a");
            db.execute("insert into a (n) values ('x')");
            db.migrate(files);
            assertThat(list(backups)).hasSize(6).contains(mine).doesNotContain(first);
            assertThat(rows(list(backups).get(5))).isEqualTo(6L);
        }
    }

    private static Object rows(Path file) {
        try (Database copy = Database.open(Address.parse(file.toString()).creating(false))) {
            return copy.value("select count(*) from a");
        }
    }

    private static List<Path> list(Path place) throws IOException {
        try (Stream<Path> files = Files.list(place)) {
            return files.sorted().toList();
        }
    }
}
