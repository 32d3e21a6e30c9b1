package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.value.Bytes;

/** Work costs a number of statements that does not grow with its rows. */
class QueryCountTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void pagesAndWritesTakeFewStatements(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder);
                CountingSource source = new CountingSource(sandbox.url())) {
            Database db = Database.open(source);
            db.execute(engine.sql("""
                    create table a (id {id}, name varchar(9)); create table b (id {id}, name varchar(9));
                    create table c (id {id}, name varchar(9));
                    create table sale (id {id}, a_id int references a (id), b_id int references b (id), c_id int references c (id), scan {blob})"""));
            for (String name : List.of("a", "b", "c")) {
                TableRows targets = db.table(null, name, TableOptions.NONE.withKeyField("id"));
                IntStream.rangeClosed(1, 1000).forEach(i -> targets.add(Map.of("name", name + i)));
                targets.write();
            }
            TableRows added = db.table("sale");
            LongStream.rangeClosed(1, 1000)
                    .forEach(i -> added.add(Map.of("a_id", i, "b_id", i, "c_id", 1001 - i, "scan", new byte[2000])));
            assertThat(source.during(added::write))
                    .filteredOn(QueryCountTest::isAboutRows)
                    .as("one insert, and two reads of 500")
                    .hasSize(3);

            TableRows sales = db.table("sale");
            List<String> names = new ArrayList<>();
            assertThat(source.during(() -> {
                        sales.read();
                        IntStream.range(0, 200)
                                .forEach(i -> Stream.of("a_id", "b_id", "c_id")
                                        .forEach(link -> names.add(
                                                sales.get(i).show(sales.stuff().field(link)))));
                    }))
                    .as("the page, and one query for each link")
                    .hasSize(4);
            assertThat(names).hasSize(600).endsWith("a200", "b200", "c801");

            Bytes scan = (Bytes) sales.get(0).get("scan");
            assertThat(scan.isLoaded()).isFalse();
            assertThat(source.during(() -> assertThat(scan.toArray()).hasSize(2000)))
                    .hasSize(1);

            sales.forEach(sale -> sale.set("b_id", null));
            assertThat(source.during(sales::write))
                    .filteredOn(QueryCountTest::isAboutRows)
                    .as("two reads under a lock, one update, two reads back")
                    .hasSize(5)
                    .filteredOn(sql -> sql.startsWith("UPDATE"))
                    .singleElement()
                    .asString()
                    .doesNotContainIgnoringCase("a_id");
            db.close();
            assertThat(source.isClosed()).isFalse();
        }
    }

    /** PostgreSQL is also asked for the transaction's id, by which a lost commit is traced. */
    private static boolean isAboutRows(String sql) {
        return !sql.equals("SELECT txid_current()");
    }
}
