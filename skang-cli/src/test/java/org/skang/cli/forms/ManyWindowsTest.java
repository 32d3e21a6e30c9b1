package org.skang.cli.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.squeal.Database;
import org.skang.squeal.TableRows;
import org.skang.widget.FormDriver;
import org.skang.widget.Widgets;
import org.skang.widget.Window;

class ManyWindowsTest {
    private static final long MOST_BYTES_GAINED = 4_000_000;

    private final List<Reference<Window>> closed = new ArrayList<>();

    @Test
    void fiveHundredWindowsLeaveNothingBehind(@TempDir Path folder) throws Exception {
        List<RuntimeException> failures = new ArrayList<>();
        EventQueue.invokeAndWait(() -> {
            try (Database db = Database.open("jdbc:h2:" + folder.resolve("many"));
                    FormDriver ui = new FormDriver(failures::add)) {
                db.execute("""
                        create table kind (id int primary key, name varchar(20));
                        create table item (id int primary key, name varchar(20), kind_id int references kind);
                        insert into kind select x, 'Kind ' || x from system_range(1, 20);
                        insert into item select x, 'Item ' || x, mod(x, 20) + 1 from system_range(1, 300)""");
                TableRows shared = db.table("item").read();
                openAndClose(ui, db, shared, 50);
                long heap = liveBytes();
                int threads = Thread.activeCount();

                openAndClose(ui, db, shared, 500);

                assertThat(liveBytes() - heap).isLessThan(MOST_BYTES_GAINED);
                // Swing keeps the last components that it dealt with, and pools may add a thread or two.
                assertThat(closed).filteredOn(window -> !window.refersTo(null)).hasSizeLessThan(5);
                assertThat(Thread.activeCount()).isLessThan(threads + 5);
                assertThat((Long) db.value("select count(*) from information_schema.sessions"))
                        .isLessThan(8);
            }
        });
        assertThat(failures).isEmpty();
    }

    /** Half of the windows show rows that outlive them, and half rows of their own. */
    private void openAndClose(FormDriver ui, Database db, TableRows shared, int count) {
        for (int i = 0; i < count; i++) {
            ui.keepDrafts();
            Window window = new Window("Items", Widgets.toolbar(), Widgets.grid(), Widgets.form())
                    .bind(i % 2 == 0 ? shared : db.table("item").read())
                    .show();
            ui.settle();
            assertThat(ui.cell(window.find("grid"), 0, "kind_id")).isEqualTo("Kind 2");
            assertThat(ui.close(window)).isTrue();
            closed.add(new WeakReference<>(window));
        }
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
