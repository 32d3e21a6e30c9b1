package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.transfer.TransferOptions;

/** H2 files that are old, shared, or not the user's own. */
class H2OpeningTest {
    @TempDir
    Path folder;

    @Test
    void aUserWhoIsNoAdministratorWritesSafely() throws IOException {
        String url = "jdbc:h2:" + folder.resolve("shop");
        try (Connection owner = DriverManager.getConnection(url);
                Statement statement = owner.createStatement()) {
            statement.execute(
                    "create table item (id int primary key); create user clerk password 'x'; grant all on item to clerk");
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
        try (Child clerk = new Child(List.of(), folder, """
                local db = require('squeal').database{url = ..., user = 'clerk', password = 'x', create = false}
                local items = db:getTable('item'):read()
                for id = 1, 20 do
                  items:add{id = id}
                  items:write()
                end
                print 'written'
                io.read()""", url)) {
            assertThat(clerk.line()).isEqualTo("written");
        }
        try (Database db = Database.open(Address.of(url).as("clerk", "x").readOnly(true))) {
            assertThat(db.table("item").read()).hasSize(20);
            assertThatThrownBy(() -> db.value("select nothing")).hasMessageContaining("NOTHING");
        }
        assertThat(folder.resolve("shop.trace.db")).doesNotExist();
    }

    @Test
    void autoServerSharesAFileAndKeepsReadOnly() throws IOException {
        String url = "jdbc:h2:" + folder.resolve("shop") + ";AUTO_SERVER=TRUE";
        try (Database db = Database.open(url.replaceFirst(";.*", ""))) {
            db.execute("create table item (id int primary key)");
        }
        List<String> onLoopback = List.of("env", "JDK_JAVA_OPTIONS=-Dh2.bindAddress=127.0.0.1");
        try (Child reader = new Child(onLoopback, folder, """
                local db = require('squeal').database{url = ..., readOnly = true}
                print(select(2, pcall(db.execute, db, 'insert into item values (9)')).message)
                io.read()
                print(db:value 'select sum(id) from item')""", url)) {
            assertThat(reader.line()).contains("JDK_JAVA_OPTIONS");
            assertThat(reader.line()).contains("read-only");
            try (Database db = Database.open(Address.parse(url))) {
                TableRows items = db.table("item").read();
                items.add(Map.of("id", 4));
                items.write();
            }
            reader.process.getOutputStream().close();
            assertThat(reader.line()).isEqualTo("4");
        }
    }

    @ParameterizedTest
    @CsvSource({"format-1.mv.db, h2-1.4.200.jar", "format-2.mv.db, h2-2.1.214.jar"})
    void anOldFileSaysHowToUpgradeIt(String name, String jar) throws IOException {
        Path original = Path.of("src/test/resources", name);
        Path file = Files.copy(original, folder.resolve(name));
        for (boolean mayCreate : List.of(false, true)) {
            assertThatThrownBy(
                            () -> Database.open(Address.parse(file.toString()).creating(mayCreate)))
                    .hasMessageContainingAll(jar, "RUNSCRIPT");
        }
        assertThat(file).hasSameBinaryContentAs(original);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:h2:%s", "jdbc:h2:%s.h2.db", "%s", "%s.h2.db", "%s.mv.db"})
    void nothingIsMadeBesideAPageStore(String place) throws IOException {
        Path old = Files.writeString(folder.resolve("shop.h2.db"), "-- H2 0.5/B -- \n");
        assertThatThrownBy(() -> Database.open(
                        Address.parse(place.formatted(folder.resolve("shop"))).creating(true)))
                .hasMessageContainingAll("shop.h2.db is from H2 1.4", "RUNSCRIPT");
        assertThat(folder.toFile().list()).containsExactly(old.getFileName().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {";DATABASE_TO_UPPER=FALSE", ";DATABASE_TO_LOWER=TRUE;MODE=PostgreSQL"})
    void namesNeedNotBeInUpperCase(String options) {
        try (Database db = Database.open("jdbc:h2:mem:" + options);
                Database copy = Database.open("jdbc:h2:mem:" + options)) {
            db.execute("""
                create domain amount as int check (value > 0); create sequence counter;
                create table town (id int generated by default as identity primary key, name varchar(9) unique, tags int array);
                create table street (id int default next value for counter primary key, town int references town, n amount check (n < 9));
                create index busy on street (n); insert into town (name) values ('Oslo')""");
            TableRows streets = db.table("street").read();
            streets.add(Map.of("id", 5, "town", 1, "n", 2));
            streets.write();
            assertThat(streets.search("oslo")).hasSize(1);
            new Transfer().sync(db, copy, List.of(), new TransferOptions().set(TransferOptions.Flag.CREATE, true));
            assertThat(copy.value("select name from street join town on town.id = street.town"))
                    .isEqualTo("Oslo");
        }
    }
}
