package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.Type;

/** Fields with {@code sql}, and paths, over several pages of rows. */
class DerivedFieldsTest {
    private static final int ORDERS = 700;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void pagesAndSumsCostNoQueryForEachRow(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder);
                CountingSource source = new CountingSource(sandbox.url());
                Database db = Database.open(source)) {
            TableRows orders = orders(db);
            Stuff total = orders.stuff().field("total");
            Stuff land = orders.stuff().field("customer_id.land_id");
            Stuff landName = orders.stuff().field("customer_id.land_id.name");
            assertThat(source.during(() -> {
                        orders.read();
                        IntStream.range(0, 200)
                                .mapToObj(orders::get)
                                .forEach(order -> List.of(total, land, landName).forEach(order::show));
                    }))
                    .as("the page, its totals, its customers and their lands")
                    .hasSize(4);
            assertThat(source.during(() -> assertThat(orders.sum(total)).isEqualByComparingTo("630")))
                    .hasSize(1);
            assertThat(source.during(() -> orders.forEach(order -> order.get(total))))
                    .hasSizeLessThan(8);

            List<Object> ids = new ArrayList<>();
            orders.sort("-total", "customer_id.credit");
            IntStream.range(0, ORDERS).forEach(i -> ids.add(orders.get(i).get("id")));
            assertThat(ids)
                    .isEqualTo(LongStream.rangeClosed(1, ORDERS)
                            .boxed()
                            .sorted(Comparator.<Long>comparingLong(id -> -(id % 7))
                                    .thenComparingLong(id -> id % 300))
                            .toList());

            orders.setView(
                    View.ALL.withFilters(List.of(new View.Filter(total, View.Test.EQUAL, new BigDecimal("0.9")))));
            assertThat(orders.size()).isEqualTo(100);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void sumsAndOrdersFollowChanges(Engine engine, @TempDir Path folder) {
        try (Sandbox sandbox = engine.open(folder);
                Database db = Database.open(sandbox.url())) {
            TableRows orders = orders(db).read();
            Stuff total = orders.stuff().field("total");
            Stuff credit = orders.stuff().field("customer_id.credit");
            BigDecimal credits = orders.sum(credit);
            orders.get(0).set("customer_id", 5);
            orders.delete(orders.get(1));
            assertThat(orders.sum(credit)).isEqualByComparingTo(credits.add(new BigDecimal("0.2")));
            assertThat(orders.sum(total)).isEqualByComparingTo("629.4");
            orders.revert();

            orders.sort("-total");
            assertThat(orders.sum(total)).isEqualByComparingTo("630");
            TableRows lines = db.table("line").read();
            Row line = lines.get(0);
            line.set("quantity", 101);
            lines.write();
            assertThat(orders.sum(total)).isEqualByComparingTo("660");
            assertThat(orders.get(0).get("id")).isEqualTo(1L);
        }
    }

    /** Order n has a total of 0.3 for each of n mod 7, or none; its customer's credit is 0.1 for each of n mod 300. */
    private static TableRows orders(Database db) {
        db.execute("""
                create table land (id int primary key, name varchar(9));
                create table customer (id int primary key, land_id int, credit decimal(8,2), foreign key (land_id) references land (id));
                create table orders (id int primary key, customer_id int, foreign key (customer_id) references customer (id));
                create table line (id int primary key, quantity int, price decimal(8,2))""");
        db.execute("insert into land values " + values(IntStream.range(0, 300), "(%1$s, 'L%1$s')"));
        db.execute(
                "insert into customer values " + values(IntStream.range(0, 300), "(%1$s, %1$s, round(%1$s * 0.1, 2))"));
        db.execute("insert into orders values " + values(IntStream.rangeClosed(1, ORDERS), "(%1$s, %1$s %% 300)"));
        db.execute("insert into line values "
                + values(IntStream.rangeClosed(1, ORDERS).filter(id -> id % 7 > 0), "(%1$s, %1$s %% 7, 0.3)"));
        TableRows orders = db.table("orders");
        orders.declare(
                List.of("total"),
                Map.of("types", Type.DECIMAL, "sql", "select sum(quantity * price) from line where line.id = {id}"));
        return orders;
    }

    private static String values(IntStream ids, String row) {
        return ids.mapToObj(row::formatted).collect(Collectors.joining(", "));
    }
}
