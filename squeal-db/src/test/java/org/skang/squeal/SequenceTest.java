package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;

/** Keys that are given by hand, by users with few rights and by two writers at once. */
class SequenceTest {
    private final String user = "u" + UUID.randomUUID().toString().substring(0, 8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"usage, 30, 31", "usage, 40000, 40001", "update, 40000, 40001", "select, 30, 1"})
    void aPostgresRoleMovesASequenceAsFarAsItMay(String right, long given, long next) {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder)) {
            Database owner = sandbox.open(
                    "create sequence counter; create table ticket (id int default nextval('counter') primary key, note text)",
                    "create role " + user + " login password 'p'");
            try {
                owner.execute(("grant usage on schema " + owner.value("select current_schema") + " to WHO;"
                                + " grant select, insert on ticket to WHO; grant " + right
                                + " on sequence counter to WHO")
                        .replace("WHO", user));
                try (Database clerk = asUser(sandbox)) {
                    save(clerk, Map.of("id", given));
                }
                assertThat(save(owner, Map.of("note", "new"))).isEqualTo(next);
            } finally {
                owner.execute("drop owned by " + user + "; drop role " + user);
            }
        }
    }

    @Test
    void aMariaDbUserNeedsOnlyTheRightsToDraw() {
        try (Sandbox sandbox = Engine.MARIADB.open(folder)) {
            Database owner = sandbox.open(
                    "create sequence counter",
                    "create table ticket (id int primary key, number int default (next value for counter))",
                    "create user " + user + " identified by 'p'");
            try {
                owner.execute("grant select, insert on ticket to " + user);
                owner.execute("grant select, insert on counter to " + user);
                try (Database clerk = asUser(sandbox)) {
                    assertThat(save(clerk, Map.of("id", 1, "number", 30))).isEqualTo(1L);
                    assertThat(clerk.value("select next value for counter")).isEqualTo(31L);
                }
            } finally {
                owner.execute("drop user " + user);
            }
        }
    }

    @Test
    void anH2UserNeedsNoRightToAlterTheTable() {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            sandbox.open(
                    "create table ticket (id {id}, note text); create user ann password 'p'; grant select, insert on ticket to ann");
            JdbcDataSource source = new JdbcDataSource();
            source.setURL(sandbox.url());
            source.setUser("ann");
            source.setPassword("p");
            try (Database clerk = Database.open(source)) {
                assertThat(save(clerk, Map.of("id", 30))).isEqualTo(30L);
                assertThat(save(clerk, Map.of("note", "new"))).isEqualTo(1L);
            }
        }
    }

    /** Neither sees the other's uncommitted key, so the lower one must not put the sequence back. */
    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES", "MARIADB"})
    void twoWritersNeverWindItBack(Engine engine) {
        try (Sandbox sandbox = engine.open(folder)) {
            Database first = sandbox.open("create table ticket (id {id}, note text)");
            List<Object> drawn = new ArrayList<>();
            first.transaction(() -> {
                save(first, Map.of("id", 90_000));
                return drawn.add(CompletableFuture.supplyAsync(() -> {
                            try (Database second = Database.open(sandbox.url())) {
                                save(second, Map.of("id", 50_000));
                                return save(second, Map.of("note", "second"));
                            }
                        })
                        .join());
            });
            drawn.add(save(first, Map.of("note", "first")));
            assertThat(drawn).containsExactly(90_001L, 90_002L);
        }
    }

    private Database asUser(Sandbox sandbox) {
        return Database.open(Address.of(sandbox.url().replaceAll("(?<=[?&])(user|password)=[^&]*&?", ""))
                .as(user, "p"));
    }

    private static Object save(Database database, Map<String, ?> values) {
        TableRows rows = database.table("ticket");
        Row row = rows.add(values);
        rows.write();
        return row.get("id");
    }
}
