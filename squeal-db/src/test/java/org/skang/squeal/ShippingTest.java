package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Eight writers take stock and draw invoice numbers in their handlers, with refusals and kills among them. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShippingTest {
    private static final int ORDERS = 160;
    private static final int ITEMS = 6;
    private static final int STOCK = 110;
    private static final int KILLS = 3;

    @TempDir
    Path folder;

    private final Queue<String> printed = new ConcurrentLinkedQueue<>();

    @ParameterizedTest
    @EnumSource(Engine.class)
    void stockAndNumbersComeOutExact(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            fill(sandbox).close();
            // An H2 file serves one process, so there a kill ends all eight writers. Elsewhere four carry on.
            List<Integer> kills = engine == Engine.H2 ? List.of(KILLS) : List.of(KILLS, 0);
            Together.each(kills, times -> ship(sandbox, 8 / kills.size(), times));
            assertExact(sandbox.open());
        }
    }

    @Test
    void andSoTheyDoOnAnH2Server() throws Exception {
        Server server = Server.createTcpServer("-tcpPort", "0", "-ifNotExists", "-baseDir", folder.toString())
                .start();
        try (Sandbox sandbox =
                new Sandbox(Engine.H2, "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/shop", null, null)) {
            Database db = fill(sandbox);
            Together.each(List.of(KILLS, 0, 0, 0), times -> ship(sandbox, 2, times));
            assertExact(db);
        } finally {
            server.stop();
        }
    }

    private void assertExact(Database db) {
        long shipped = (Long) db.value("select count(*) from orders where status = 'Shipped'");
        assertThat(shipped).isBetween(ORDERS / 3L, ORDERS - 10L);
        assertThat(db.value("select count(*) from orders where status = 'Refused' and invoice is null"))
                .isEqualTo(ORDERS - shipped);
        assertThat(db.query("select invoice from orders where status = 'Shipped'"))
                .extracting(row -> row.get("invoice"))
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(1, shipped).boxed().toList());
        assertThat(db.value("select drawn from counter")).isEqualTo(shipped);
        assertThat(db.value(
                        "select count(*) from item where stock >= 0 and stock = ? - (select sum(units) from line join orders on orders.id = order_id"
                                + " where status = 'Shipped' and item_id = item.id)",
                        STOCK))
                .isEqualTo((long) ITEMS);
        assertThat(db.value("select count(*) from audit")).isEqualTo((long) ORDERS);
        assertThat(db.value("select count(distinct order_id) from audit")).isEqualTo((long) ORDERS);
        List<String> stored = new ArrayList<>();
        db.table("orders")
                .read()
                .forEach(order -> stored.add("shipped " + order.get("id") + " " + order.get("invoice")));
        assertThat(printed)
                .doesNotHaveDuplicates()
                .isSubsetOf(stored)
                .hasSizeGreaterThan((int) shipped - 8 * KILLS - 1);
    }

    private void ship(Sandbox sandbox, int writers, int kills) throws IOException, InterruptedException {
        String script = Files.readString(Path.of("src/test/resources/shipper.lua"));
        for (int run = 0; run <= kills; run++) {
            try (Child child = new Child(List.of(), writers, folder, script, sandbox.url())) {
                int count = 0;
                for (String line = child.line(); line != null; line = child.line()) {
                    printed.add(line);
                    if (run < kills && ++count == 4) {
                        child.process.toHandle().destroyForcibly();
                    }
                }
                if (run == kills) {
                    assertThat(child.process.waitFor()).as("%s", printed).isZero();
                }
            }
        }
    }

    private static Database fill(Sandbox sandbox) {
        Database db = sandbox.open(
                "create table item (id int primary key, stock int not null)",
                "create table orders (id int primary key, status varchar(9) not null, invoice int unique)",
                "create table line (id {id}, order_id int not null, item_id int not null, units int not null,"
                        + " foreign key (order_id) references orders (id))",
                "create table counter (drawn int not null)",
                "create table audit (order_id int not null)",
                "insert into counter values (0)");
        Random random = new Random(14);
        return db.transaction(() -> {
            for (int item = 0; item < ITEMS; item++) {
                db.execute("insert into item values (?, ?)", item, STOCK);
            }
            for (int order = 0; order < ORDERS; order++) {
                db.execute("insert into orders values (?, 'Open', null)", order);
                for (int line = 0; line < 2; line++) {
                    db.execute(
                            "insert into line (order_id, item_id, units) values (?, ?, ?)",
                            order,
                            random.nextInt(ITEMS),
                            1 + random.nextInt(5));
                }
            }
            return db;
        });
    }
}
