package org.skang.squeal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.lua.ScriptHost;
import org.skang.thing.Row;

/** A database that will not open says why, and never says the password. */
class OpeningTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void wrongPassword(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            String url = sandbox.url().replaceFirst("password=[^&]*", "password=hunter2");
            assertThatThrownBy(() -> Database.open(url))
                    .hasMessageContaining("user or password was refused")
                    .satisfies(e -> assertThat(e.toString() + e.getCause()).doesNotContain("hunter2"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgresql", "mariadb"})
    void nothingListens(String scheme) throws IOException {
        // Bound and never listening, so that no other program can be there.
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String place = "127.0.0.1:" + reserved.getLocalPort();
            assertThatThrownBy(() -> Database.open("jdbc:" + scheme + "://" + place + "/shop?password=hunter2"))
                    .hasMessageContainingAll(place, "refused")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @Test
    void missingDriver() {
        assertThatThrownBy(() -> Database.open("jdbc:abacus:shop")).hasMessageContaining("no driver for jdbc:abacus");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop.sqlite", "shop.mv.db", "shop"})
    void aMistypedPathMakesNothing(String name) {
        assertThatThrownBy(
                        () -> Database.open(Address.parse(folder.resolve(name).toString())))
                .hasMessageContaining("no such file");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aScriptFindsItsDatabaseBesideIt() throws IOException {
        Files.writeString(folder.resolve("far.properties"), "url = jdbc:sqlite:data.sqlite\n");
        Files.writeString(
                folder.resolve("unset.properties"), "url = jdbc:h2:mem:\npassword = ${SKANG_NO_SUCH_VARIABLE}\n");
        Path script = Files.writeString(folder.resolve("main.lua"), """
                local far, squeal = require 'far', require 'squeal'
                far:execute 'create table a (id int)'
                assert(squeal.database 'far' == far)
                assert(squeal.database 'shop' == require 'shop')
                squeal.database('other', 'sqlite:', 'other.db'):execute 'create table b (id int)'
                return select(2, pcall(require, 'unset'))""");
        PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
        try (ScriptHost host = new ScriptHost(quiet, quiet, List.of())) {
            assertThat(host.run(script).tojstring(1))
                    .contains("unset.properties:2", "SKANG_NO_SUCH_VARIABLE is not set");
        }
        assertThat(Stream.of("data.sqlite", "shop.mv.db", "other.db").map(folder::resolve))
                .allMatch(Files::isRegularFile);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aDateIsTheSameDayInAnyTimeZone(Engine engine) {
        TimeZone usual = TimeZone.getDefault();
        try (Sandbox sandbox = engine.open(folder)) {
            sandbox.open("create table t (id {id}, d date, m {datetime})");
            for (String zone : List.of("Pacific/Kiritimati", "America/Los_Angeles")) {
                TimeZone.setDefault(TimeZone.getTimeZone(zone));
                TableRows rows = sandbox.open().table("t").read();
                // Los Angeles skipped this hour.
                rows.add(Map.of("d", "2023-10-17", "m", "2023-03-12 02:30:00"));
                rows.write();
                assertThat(rows)
                        .extracting(row -> row.get("d") + " " + row.get("m"))
                        .containsOnly("2023-10-17 2023-03-12T02:30");
            }
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    /** It holds a later H2 to opening what users have stored. */
    @Test
    void anH2FileOfFormat3OpensAndTakesChanges() throws IOException {
        Path file = Files.copy(Path.of("src/test/resources/format-3.mv.db"), folder.resolve("old.mv.db"));
        try (Database db = Database.open(Address.parse(file.toString()))) {
            TableRows notes = db.table("note").read();
            assertThat(notes)
                    .extracting(row -> row.get("words") + " " + row.get("price"))
                    .containsExactly("Zoë 1.50");
            Row added = notes.add(Map.of("words", "More"));
            notes.write();
            assertThat(added.key()).isEqualTo(2L);
        }
    }
}
