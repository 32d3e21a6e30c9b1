package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a URL asks for is added to the safeguards, and does not replace them. */
class UrlOptionsTest {
    @TempDir
    Path folder;

    @Test
    void mariaDbKeepsItsSafeguards() {
        try (Sandbox sandbox = Engine.MARIADB.open(folder);
                Database db = Database.open(
                        sandbox.url()
                                + "&sessionVariables=wait_timeout=600,sql_mode='PIPES_AS_CONCAT'&initSql=SET @mine=7&useAffectedRows=true")) {
            assertThat(db.value("select @@sql_mode"))
                    .isEqualTo("PIPES_AS_CONCAT,NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES");
            assertThat(db.value("select concat_ws(' ', @@wait_timeout, @@innodb_lock_wait_timeout, @mine)"))
                    .isEqualTo("600 10 7");
            db.execute("create table item (id int primary key); insert into item values (1)");
            assertThat(db.execute("update item set id = 1")).isOne();
        }
    }

    @Test
    void mariaDbWritesWhenItsLogHoldsStatements() {
        try (Sandbox sandbox = Engine.MARIADB.open(folder);
                Database db = Database.open(sandbox.url() + "&sessionVariables=binlog_format=STATEMENT")) {
            sandbox.open("create table item (id {id}, n int)");
            TableRows items = db.table("item").read();
            items.add(Map.of("n", 1));
            items.write();
            items.get(0).set("n", 2);
            items.write();
            assertThat(db.value("select n from item")).isEqualTo(2L);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            H2       | ;ACCESS_MODE_DATA=rw
            SQLITE   | ?open_mode=6
            POSTGRES | &readOnlyMode=ignore&options=-c%20default_transaction_read_only=off
            MARIADB  | &sessionVariables=autocommit=1&initSql=SET SESSION TRANSACTION READ WRITE
            """)
    void readOnlyHolds(Engine engine, String options) {
        try (Sandbox sandbox = engine.open(folder)) {
            sandbox.open("create table item (id int primary key)").close();
            try (Database db = Database.open(Address.of(sandbox.url() + options).readOnly(true))) {
                assertThatThrownBy(() -> db.execute("insert into item values (1)"))
                        .hasMessageContaining("read-only");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            H2     | ;WRITE_DELAY=900   | select setting_value from information_schema.settings where setting_name = 'WRITE_DELAY' | 0
            SQLITE | ?journal_mode=OFF  | pragma journal_mode | delete
            SQLITE | ?foreign_keys=false | pragma foreign_keys | 1
            """)
    void aFileStaysSafe(Engine engine, String options, String query, String wanted) {
        try (Sandbox sandbox = engine.open(folder);
                Database db = Database.open(sandbox.url() + options)) {
            assertThat(db.value(query)).hasToString(wanted);
        }
    }
}
