package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.squeal.internal.sql.Session;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.View;
import org.skang.value.LetterOrder;

/** Lists that are too long for the engine to sort again for each page. */
class LongSortTest {
    private static final int ROWS = 10_400;
    private static final String ITEMS = "create table item (id int primary key, n int, name varchar(20))";
    private static final String NAME =
            "case i % 9 when 0 then null when 1 then 'Äpfel' when 2 then 'apfel' when 3 then 'Zed'"
                    + " when 4 then '' when 5 then 'Straße' when 6 then 'émile' when 7 then 'Strasser' else 'bo' end";

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aJumpIsOneQueryInTheEnginesOrder(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = items(engine, folder, ROWS);
                CountingSource source = new CountingSource(sandbox.url());
                Database db = Database.open(source)) {
            Rows items = db.table("item").read().sort("name", "-n");
            List<Long> expected =
                    ids(sandbox, "item order by " + up(engine, "name") + ", " + down(engine, "n") + ", id");
            assertThat(items.get(0).get("id")).isEqualTo(expected.get(0));
            assertThat(items.get(5000).get("id")).isEqualTo(expected.get(5000));
            assertThat(source.during(() -> {
                        assertThat(items.get(ROWS - 1).get("id")).isEqualTo(expected.get(ROWS - 1));
                        assertThat(items.size()).isEqualTo(ROWS);
                    }))
                    .singleElement()
                    .asString()
                    .doesNotContain("ORDER BY");
            assertThat(ids(items)).isEqualTo(expected);
            assertThat(items.indexOf(items.find(expected.get(777)))).isEqualTo(777);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void editsAndDeletionsKeepItRight(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = items(engine, folder, ROWS)) {
            String sorted = "item order by " + up(engine, "n") + ", id";
            Rows items = sandbox.open().table("item").read().sort("n");
            List<Long> expected = ids(sandbox, sorted);
            items.get(3).set("id", -3);
            assertThat(items.get(9000).get("id")).isEqualTo(expected.get(9000));
            assertThat(items.get(200).get("id")).isEqualTo(expected.get(200));
            items.revert();
            Row moved = items.get(9000);
            moved.set("n", 5000);
            items.delete(items.get(8000));
            assertThat(items.get(9999).get("id")).isEqualTo(expected.get(10_000));
            items.add(Map.of("id", 0, "n", 7));
            items.write();
            expected = ids(sandbox, sorted);
            assertThat(items.get(6000).get("id")).isEqualTo(expected.get(6000));
            assertThat(items.indexOf(moved)).isEqualTo(ROWS - 1);

            sandbox.open("delete from item where n between 100 and 140");
            assertThat(ids(items)).as("rows that others deleted leave no gaps").isEqualTo(ids(sandbox, sorted));
            assertThat(items.size()).isEqualTo(ids(sandbox, sorted).size());
            sandbox.open("update item set n = -n", "insert into item values (-1, 3, 'new')");
            items.refresh();
            assertThat(ids(items)).isEqualTo(ids(sandbox, sorted));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aLoopMeetsEachRowOnceWhileItMovesThem(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = items(engine, folder, ROWS)) {
            Rows items = sandbox.open().table("item").read().sort("-n");
            List<Long> expected = ids(sandbox, "item order by " + down(engine, "n") + ", id");
            Row ahead = items.get(7000);
            List<Object> met = new ArrayList<>();
            for (Row item : items) {
                met.add(item.get("id"));
                if (met.size() % 3000 == 0) {
                    item.set("n", -5000);
                    ahead.set("n", 5000 + met.size());
                    items.write();
                }
            }
            assertThat(met).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theAlphabetHasNoLimit(Engine engine, @TempDir Path folder) {
        int rows = engine == Engine.SQLITE ? 50_400 : ROWS;
        try (Sandbox sandbox = items(engine, folder, rows)) {
            TableRows items = sandbox.open().table("item").read();
            View.Order byName = new View.Order(items.stuff().field("name"), true, true);
            items.browse(View.ALL.withOrder(List.of(byName)));
            assertThat(IntStream.range(0, rows / 500)
                            .mapToObj(i -> (String) items.get(500 * i).get("name")))
                    .isSortedAccordingTo(Comparator.nullsLast(
                            Comparator.comparing(LetterOrder.current()::key).reversed()))
                    .contains("Zed", "apfel", "émile");

            View.Order byNumber = new View.Order(items.stuff().field("n"), true, true);
            for (List<View.Order> order : List.of(List.of(byName, byNumber), List.of(byNumber, byName))) {
                items.where("id <= 900").browse(View.ALL.withOrder(order));
                TableRows few = sandbox.open()
                        .table(null, "item", TableOptions.NONE.withSelect("select * from item where id <= 900"))
                        .read();
                few.browse(View.ALL.withOrder(order.stream()
                        .map(step ->
                                new View.Order(few.stuff().field(step.field().name()), true, true))
                        .toList()));
                assertThat(ids(items))
                        .as("as the engine sorts a short list")
                        .hasSize(900)
                        .isEqualTo(ids(few));
            }
        }
    }

    @Test
    void aRowIsFoundAmongTheSortedKeysBeforeAnyPageIsRead(@TempDir Path folder) {
        try (Sandbox sandbox = items(Engine.H2, folder, ROWS);
                CountingSource source = new CountingSource(sandbox.url());
                Database db = Database.open(source)) {
            Rows items = db.table("item").read().sort("name");
            Row row = items.get(9000);
            items.refresh();
            assertThat(source.during(() -> assertThat(items.indexOf(row)).isEqualTo(9000)))
                    .noneMatch(sql -> sql.contains("COUNT"));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void keysMayHaveSeveralParts(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = items(engine, folder, ROWS);
                CountingSource source = new CountingSource(sandbox.url());
                Database db = Database.open(source)) {
            sandbox.open(
                    "create table line (code varchar(9), due date, price decimal(9, 2), id int, primary key (code, due, price))",
                    "insert into line select coalesce(name, 'x'), '2024-02-29', id / 4.0, id from item");
            Rows lines = db.table("line").read().sort("-id");
            assertThat(lines.get(1000).get("id")).isEqualTo(ROWS - 1000L);
            assertThat(source.during(
                            () -> assertThat(lines.get(ROWS - 1).get("id")).isEqualTo(1L)))
                    .noneMatch(sql -> sql.contains("ORDER BY"));
            assertThat(lines.size()).isEqualTo(ROWS);
        }
    }

    @Test
    void h2sTypesAreSortedAsH2Does(@TempDir Path folder) {
        Map<String, String> values = Map.ofEntries(
                Map.entry("bigint", "-9223372036854775808, -257, -256, -1, 0, 255, 256, 9223372036854775807"),
                Map.entry("boolean", "true, false"),
                Map.entry("decimal(40, 3)", "-10, -9.5, -9.55, -0.001, 0, 0.01, 0.1, 1, 1.001, 10, 1e30"),
                Map.entry("double", "'NaN', 'Infinity', '-Infinity', '-0.0', '0', '-1.5', '-1e-300', '2'"),
                Map.entry("real", "'NaN', '0.1', '-0.1', '3e38'"),
                Map.entry("decfloat", "'NaN', '1.0', '1', '-Infinity'"),
                Map.entry("date", "'-0044-03-15', '1582-10-10', '1969-12-31', '2024-02-29'"),
                Map.entry("time(9)", "'00:00:00', '23:59:59.999999999', '12:00:00'"),
                Map.entry("timestamp(9)", "'1969-12-31 23:59:59.5', '1969-12-31 23:59:59.25', '2024-03-31 02:30:00'"),
                Map.entry(
                        "timestamp with time zone",
                        "'2024-01-01 12:00:00+02', '2024-01-01 10:00:00Z', '2024-01-01 11:00:00+05'"),
                Map.entry(
                        "uuid",
                        "'ffffffff-0000-0000-0000-000000000000', '00000000-0000-0000-8000-000000000000', '00000000-0000-0000-7000-000000000000'"),
                Map.entry("char(3)", "'a', 'a b', 'B', U&'a\\0009', ''"),
                Map.entry(
                        "varchar", "'', 'a', 'a ', 'B', '~', U&'\\007f', U&'a\\0000', 'é', U&'\\+01F600', U&'\\FFFC'"),
                Map.entry("varchar_ignorecase", "'a', 'B', 'A', 'c'"),
                Map.entry("enum('z', 'a')", "'a', 'z'"));
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            values.forEach((type, some) -> {
                Database db = sandbox.open(
                        "drop table if exists t",
                        "create table t (id int primary key, v " + type + ") as select x, case when x < 60 then array["
                                + some + ", null][1 + mod(x, cardinality(array[" + some
                                + ", null]))] end from system_range(1, " + ROWS + ")");
                assertThat(ids(db.table("t").read().where("id < 70").sort("-v")))
                        .as(type)
                        .isEqualTo(ids(sandbox, "t where id < 70 order by v desc nulls last, id"));
                db.close();
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "swedish strength primary", "charset_cp500"})
    void h2SortsOnlyIfItHasACollation(String collation, @TempDir Path folder) {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            sandbox.open("set collation " + collation, ITEMS, filling(Engine.H2, ROWS));
            try (CountingSource source = new CountingSource(sandbox.url());
                    Database db = Database.open(source)) {
                TableRows items = db.table("item").read();
                assertThat(source.during(() -> items.sort("name").get(0)).stream()
                                .anyMatch(sql -> sql.matches("SELECT.*ORDER BY.*")))
                        .isEqualTo(!collation.equals("off"));
                assertThat(ids(items)).isEqualTo(ids(sandbox, "item order by name nulls first, id"));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void anIndexIsUsedThoughItsColumnHasNulls(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = items(engine, folder, ROWS);
                CountingSource source = new CountingSource(sandbox.url());
                Database db = Database.open(source)) {
            sandbox.open("create index item_n on item (n)");
            TableRows items = db.table("item").read();
            for (String order : Arrays.asList("n", "-n")) {
                List<Long> expected = ids(
                        sandbox, "item order by " + (order.equals("n") ? up(engine, "n") : down(engine, "n")) + ", id");
                List<String> statements =
                        source.during(() -> assertThat(ids(items.sort(order))).isEqualTo(expected));
                if (engine == Engine.POSTGRES) {
                    assertThat(statements).noneMatch(sql -> sql.contains("NULLS") || sql.contains("\"id\" IN ("));
                }
                items.refresh();
                for (int position : new int[] {9000, 700, 900, ROWS - 1, 9400, 9600}) {
                    assertThat(items.get(position).get("id")).isEqualTo(expected.get(position));
                }
            }
        }
    }

    @Test
    void aRangeOfSqlitesDatesUsesAnIndexInAnySpelling(@TempDir Path folder) {
        try (Sandbox sandbox = Engine.SQLITE.open(folder);
                CountingSource source = new CountingSource(sandbox.url());
                Database db = Database.open(source)) {
            sandbox.open(
                    "create table d (id integer primary key, text datetime, seconds datetime)",
                    "create index d_text on d (text)",
                    "create index d_seconds on d (seconds)",
                    "insert into d values (1, '2024-01-01 10:00', 1704103200), (2, '2024-03-02T01:00:00+14:00', 1709290800),"
                            + " (3, '2024-02-29 23:30:00-12:00', '2024-03-01 11:30:00'), (4, '2025-01-01', 1735689600), (5, null, null)");
            TableRows rows = db.table("d").read();
            LocalDateTime between = LocalDateTime.of(2024, 3, 1, 11, 15);
            for (String name : List.of("text", "seconds")) {
                View.Filter before = new View.Filter(rows.stuff().field(name), View.Test.LESS, between);
                View.Filter after = new View.Filter(before.field(), View.Test.AT_LEAST, between);
                rows.setView(View.ALL.withFilters(List.of(before)));
                assertThat(ids(rows)).containsExactly(1L, 2L);
                rows.setView(View.ALL.withFilters(List.of(after)));
                assertThat(ids(rows)).containsExactly(3L, 4L);
                String query = source.during(() -> {
                            rows.setView(View.ALL.withFilters(List.of(
                                    after, new View.Filter(before.field(), View.Test.AT_MOST, between.plusDays(9)))));
                            assertThat(ids(rows)).containsExactly(3L);
                        })
                        .get(0);
                assertThat(sqlitePlan(sandbox, query))
                        .contains("INDEX d_" + name)
                        .doesNotContain("SCAN");
            }
        }
    }

    private static String sqlitePlan(Sandbox sandbox, String query) {
        try (Connection connection = DriverManager.getConnection(sandbox.url());
                Statement statement = connection.createStatement()) {
            return Session.mapRows(
                            statement.executeQuery("explain query plan " + query), step -> step.getString("detail"))
                    .toString();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Sandbox items(Engine engine, Path folder, int rows) {
        Sandbox sandbox = engine.open(folder);
        sandbox.open(ITEMS, filling(engine, rows));
        return sandbox;
    }

    private static String filling(Engine engine, int rows) {
        String numbers =
                switch (engine) {
                    case H2 -> "select x as i from system_range(1, %s)";
                    case SQLITE ->
                        "with recursive r(i) as (select 1 union all select i + 1 from r where i < %s) select i from r";
                    case POSTGRES -> "select generate_series(1, %s) as i";
                    case MARIADB -> "select cast(seq as signed) as i from seq_1_to_%s";
                };
        return "insert into item select i, case when i % 13 > 0 then i * 7919 % 701 - 300 end, " + NAME + " from ("
                + numbers.formatted(rows) + ") numbers";
    }

    private static String up(Engine engine, String column) {
        return column + (engine == Engine.MARIADB ? "" : " nulls first");
    }

    private static String down(Engine engine, String column) {
        return column + (engine == Engine.MARIADB ? " desc" : " desc nulls last");
    }

    /** By position, as a grid reads them. */
    private static List<Object> ids(Rows rows) {
        List<Object> ids = new ArrayList<>();
        for (Row row = rows.at(0); row != null; row = rows.at(ids.size())) {
            ids.add(row.get("id"));
        }
        return ids;
    }

    private static List<Long> ids(Sandbox sandbox, String from) {
        try (Connection connection = DriverManager.getConnection(sandbox.url());
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("select id from " + from)) {
            List<Long> ids = new ArrayList<>();
            while (result.next()) {
                ids.add(result.getLong(1));
            }
            return ids;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
