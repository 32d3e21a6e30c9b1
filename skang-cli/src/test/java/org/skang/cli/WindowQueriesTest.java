package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.awt.EventQueue;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.squeal.Database;
import org.skang.squeal.TableRows;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.Window;

/** Opening a window costs a number of queries that does not grow with its table. */
class WindowQueriesTest {
    private final List<String> statements = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1000, 30_000})
    void aWindowAsksForAPageItsLinkNamesAndACount(int size, @TempDir Path folder) throws Exception {
        try (HikariDataSource source = recordingSource();
                Database db = Database.open(source)) {
            db.execute("create table kind (id int primary key, name varchar(20))");
            db.execute("create table item (id int primary key, kind_id int references kind)");
            db.execute("insert into kind select x, 'Kind ' || x from system_range(1, 500)");
            db.execute("insert into item select x, mod(x, 500) + 1 from system_range(1, " + size + ")");
            EventQueue.invokeAndWait(() -> open(db.table("item"), folder.resolve("window.png")));
        }
        assertThat(statements)
                .filteredOn(sql -> sql.contains("FROM \"PUBLIC\"."))
                .as("the page, the names of its links, and the count")
                .hasSize(3);
    }

    @Test
    void aGridOfFieldsThatTheDatabaseWorksOutAsksByThePage(@TempDir Path folder) throws Exception {
        try (HikariDataSource source = recordingSource();
                Database db = Database.open(source)) {
            db.execute("""
                    create table shelf (id int primary key, name varchar(20), room varchar(20));
                    create table box (id int primary key, shelf_id int references shelf);
                    insert into shelf select x, 'Shelf ' || x, 'Room ' || x from system_range(1, 500);
                    insert into box select x, mod(x, 500) + 1 from system_range(1, 5000)""");
            EventQueue.invokeAndWait(() -> {
                TableRows boxes = db.table("box");
                boxes.declare(List.of("twice"), Map.of("sql", "{id} * 2"));
                try (FormDriver driver = new FormDriver(failure -> {
                    throw new AssertionError(failure);
                })) {
                    Widget grid = Widgets.grid();
                    grid.set("columns", List.of("id", "shelf_id.room", "twice"));
                    grid.set("totals", List.of("twice"));
                    statements.clear();
                    Window window = new Window("Boxes", grid)
                            .bind(boxes.read().sort("-twice"))
                            .show();
                    window.screenshot(folder.resolve("window.png"));
                    assertThat(driver.cell(grid, 1, "shelf_id.room")).isEqualTo("Room 500");
                    assertThat(statements)
                            .filteredOn(sql -> sql.contains("FROM \"PUBLIC\"."))
                            .hasSizeLessThan(8);
                    assertThat(boxes.search("Room 500").size()).isEqualTo(10);
                    window.dispose();
                }
            });
        }
    }

    private void open(TableRows items, Path picture) {
        try (FormDriver driver = new FormDriver(failure -> statements.clear())) {
            statements.clear();
            Widget grid = Widgets.grid();
            Window window = new Window("Items", Widgets.toolbar(), grid, Widgets.form())
                    .bind(items.read())
                    .show();
            window.screenshot(picture);
            assertThat(driver.cell(grid, 0, "kind_id")).isEqualTo("Kind 2");
            window.dispose();
        }
    }

    private HikariDataSource recordingSource() {
        HikariDataSource source = new HikariDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                return recording(super.getConnection());
            }
        };
        source.setJdbcUrl("jdbc:h2:mem:window-queries");
        return source;
    }

    private Connection recording(Connection real) {
        return (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("prepareStatement")) {
                        statements.add((String) arguments[0]);
                    }
                    return method.invoke(real, arguments);
                });
    }
}
