package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.live.Cancellation;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.dialect.Engines;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.WriteException;

/** Statements that go to PostgreSQL together give what they would give one by one. */
class PostgresPipelineTest {
    private static final String ITEM = "create table item (id int primary key, name varchar(9) unique, n int);"
            + " insert into item values (1, 'a', 0), (2, 'b', 0)";

    @TempDir
    Path folder;

    @Test
    void theCatalogGivesTheKeysThatTheDriverGives() throws SQLException {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder);
                Connection connection = DriverManager.getConnection(sandbox.url())) {
            sandbox.open("""
                    create table "Odd; one?" (gone int, a int, "B, b" int, c int, d text, primary key ("B, b", a) include (c));
                    alter table "Odd; one?" drop column gone;
                    create unique index by_c on "Odd; one?" (c) include (d);
                    create unique index by_d on "Odd; one?" (a, lower(d));
                    create unique index partly on "Odd; one?" (d) where a > 0;
                    create table child (x int, y int, z int references "Odd; one?" (c) on delete set null on update restrict,
                      foreign key (y, x) references "Odd; one?" ("B, b", a) on delete cascade on update set default)""");
            Dialect dialect = Engines.dialect(sandbox.url());
            Catalog own = dialect.catalog();
            Catalog drivers = new Catalog(dialect.engine(), dialect.syntax());
            Session session = new Session(connection, new Cancellation());
            TableName odd = new TableName(drivers.defaultSchema(session), "Odd; one?");
            TableName child = new TableName(own.defaultSchema(session), "child");

            assertThat(own.primaryKey(session, odd)).containsExactly("B, b", "a");
            assertThat(own.primaryKey(session, child)).isEmpty();
            assertThat(own.uniqueKeys(session, odd))
                    .containsExactly(List.of("B, b", "a"), List.of("c"), Arrays.asList("a", null));
            assertThat(own.foreignKeys(session, child)).hasSize(2).isEqualTo(drivers.foreignKeys(session, child));
            assertThat(own.referrers(session, odd)).hasSize(2).isEqualTo(drivers.referrers(session, odd));
            assertThat(sandbox.open().table("Odd; one?").referrers()).hasSize(2);
        }
    }

    @Test
    void aTableWithManyLinksGetsEachOfThem() {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder)) {
            Database db = sandbox.open(
                    each("create table t# (id int primary key, c# text); insert into t# values (1, 'v#')", ";"),
                    "create table hub (id int primary key, " + each("k# int default 1 references t#", ", ")
                            + "); insert into hub values (1)");
            assertThat(db.table("hub").read()).hasSize(1);
            for (int i = 0; i < 20; i++) {
                assertThat(db.table("t" + i).find(1).get("c" + i)).isEqualTo("v" + i);
            }
        }
    }

    @Test
    void aRefusedChangeToOneRowLeavesItsTransactionUsable() {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder)) {
            Database db = sandbox.open(ITEM);
            TableRows items = db.table("item").read();
            db.transaction(() -> {
                db.execute("update item set n = 7 where id = 2");
                items.find(1).set("name", "b");
                assertThatThrownBy(items::write)
                        .isInstanceOf(WriteException.class)
                        .hasMessageContaining("Name");
                items.find(1).set("name", "c");
                items.write();
                return true;
            });
            assertThat(db.value("select string_agg(name || n, ' ' order by id) from item"))
                    .isEqualTo("c0 b7");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LOST", "DELIVERED"})
    void aChangeToOneRowLearnsWhatBecameOfItsCommit(Relay.Cut cut) throws IOException {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder);
                Relay relay = new Relay(sandbox.url());
                Database far = Database.open(relay.url())) {
            Database near = sandbox.open(ITEM);
            TableRows items = far.table("item").read();
            items.find(1).set("n", 5);
            relay.cutNextCommit(cut, Relay.State.UP);
            if (cut == Relay.Cut.LOST) {
                assertThatThrownBy(items::write).isInstanceOf(WriteException.class);
            } else {
                items.write();
            }
            assertThat(items.isDirty()).isEqualTo(cut == Relay.Cut.LOST);
            assertThat(near.value("select n from item where id = 1")).isEqualTo(cut == Relay.Cut.LOST ? 0L : 5L);
        }
    }

    private static String each(String template, String separator) {
        return IntStream.range(0, 20)
                .mapToObj(i -> template.replace("#", "" + i))
                .collect(Collectors.joining(separator));
    }
}
