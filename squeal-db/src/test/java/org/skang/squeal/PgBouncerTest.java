package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.transfer.TransferOptions;

/** The pooler has one session for the test's database, so another client finds whatever was left in it. */
class PgBouncerTest {
    private static final String STATE = """
            SELECT concat_ws(' ', current_setting('default_transaction_read_only'), current_setting('lock_timeout'),
              current_setting('synchronize_seqscans'), current_setting('default_transaction_isolation'),
              (SELECT count(*) FROM pg_settings WHERE source = 'session' AND name !~* 'application_name|timezone|datestyle'),
              (SELECT count(*) FROM pg_prepared_statements), (SELECT count(*) FROM pg_cursors WHERE name <> ''),
              (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()))""";
    private static final String UNTOUCHED = "off 0 on read committed 0 0 0 0";

    private final String name = "t" + UUID.randomUUID().toString().replace("-", "");
    private String url;

    @BeforeEach
    void makeDatabase() throws SQLException {
        String pooler = System.getenv("SKANG_TEST_PGBOUNCER");
        assumeTrue(pooler != null, "SKANG_TEST_PGBOUNCER is not set");
        run(pooler, "create database " + name);
        url = pooler.replace("/postgres?", "/" + name + "?");
        run(
                url,
                "create table item (id serial primary key, n int); insert into item (n) select generate_series(1, 1500)");
    }

    @AfterEach
    void dropDatabase() throws SQLException {
        if (url != null) {
            run(System.getenv("SKANG_TEST_PGBOUNCER"), "drop database " + name + " with (force)");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&readOnlyMode=always", "&readOnlyMode=ignore"})
    void readOnlyHoldsAndStaysWithItsProgram(String options) throws SQLException {
        try (Database db = Database.open(Address.of(url + options).readOnly(true))) {
            assertThat(db.table("item").read()).hasSize(1500);
            for (String change : List.of(
                    "delete from item", "begin; delete from item; commit", "select nextval('item_id_seq')", "vacuum")) {
                assertThatThrownBy(() -> db.execute(change)).hasMessageContaining("read-only");
            }
            assertThatThrownBy(() -> db.value("with gone as (delete from item returning 1) select 1"))
                    .hasMessageContaining("read-only");
            assertThat(run(url, STATE)).isEqualTo(UNTOUCHED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "&prepareThreshold=1"})
    void workHasItsSettingsAndLeavesNothing(String options) throws SQLException {
        try (Database db = Database.open(url + options);
                Database copy = Database.open("jdbc:h2:mem:")) {
            TableRows items = db.table("item").read();
            for (int n = 0; n < 8; n++) {
                items.add(Map.of("n", n));
                items.get(n).set("n", -n);
                items.write();
            }
            assertThat(db.value("show lock_timeout")).isEqualTo("10s");
            assertThat(db.transaction(() -> db.value("show synchronize_seqscans")))
                    .isEqualTo("off");
            db.execute("vacuum item");
            copy.execute("create table item (id int primary key, n int)");
            new Transfer().sync(db, copy, List.of(), new TransferOptions());
            assertThat(copy.value("select count(*) from item")).isEqualTo(1508L);
            assertThat(run(url, STATE)).isEqualTo(UNTOUCHED);
        }
    }

    @Test
    void aWrongPasswordIsCalledThat() {
        assertThatThrownBy(() -> Database.open(url + "x")).hasMessageContaining("user or password was refused");
    }

    private static String run(String url, String sql) throws SQLException {
        try (Connection other = DriverManager.getConnection(url + "&prepareThreshold=0");
                Statement statement = other.createStatement()) {
            ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
            return result != null && result.next() ? result.getString(1) : "";
        }
    }
}
