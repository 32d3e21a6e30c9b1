package org.skang.squeal.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.live.Reports;
import org.skang.squeal.Database;
import org.skang.squeal.Engine;
import org.skang.squeal.Sandbox;
import org.skang.squeal.TableRows;
import org.skang.squeal.rows.FakeScreen.Shown;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/** What a widget reads comes to rest, with the right value or an error. */
class OnScreenTest {
    private final FakeScreen screen = new FakeScreen();
    private Sandbox sandbox;
    private Database db;
    private TableRows rows;

    @BeforeEach
    void open(@TempDir Path folder) {
        sandbox = Engine.H2.open(folder);
        db = Numbered.create(sandbox, 6000);
        db.execute(
                "create table part (id int primary key, t_id int references t, n int); insert into part select x, mod(x, 3) + 1, x from system_range(1, 9)");
        rows = db.table("t").read();
    }

    @AfterEach
    void close() {
        try {
            screen.close();
        } finally {
            sandbox.close();
        }
    }

    @Test
    void aLongSortedListFollowsSavesAndTimedRefreshes() {
        db.execute("insert into t (id, a) select x, x from system_range(6001, 12000)");
        rows.sort("-a");
        Shown<?> ends =
                screen.show(() -> rows.get(0).get("id") + " " + rows.get(11_000).get("id") + " of " + rows.size());
        assertThat(ends.value).isEqualTo("12000 1000 of 12000");
        rows.get(11_000).set("a", 20_000);
        rows.write();
        screen.settle();
        assertThat(ends.value).isEqualTo("1000 1001 of 12000");
        sandbox.open("insert into t (id, a) values (0, 30000)");
        screen.show(() -> rows.current() != null);
        rows.setAutoRefresh(0.1);
        screen.settleUntil(() -> ends.value.equals("0 1002 of 12001"));
        rows.setAutoRefresh(0);
        assertThat(rows.get(5000).get("id")).isEqualTo(7002L);
    }

    @Test
    void aFormulaMayReadOtherRows() {
        TableRows parts = db.table("part");
        Stuff n = parts.stuff().field("n");
        Shown<?> first = screen.show(() ->
                parts.readMatching(Map.of("t_id", rows.get(0).key())).sum(n).intValue());
        Shown<?> second =
                screen.show(() -> parts.read().where("t_id = 2").sum(n).intValue() + " "
                        + rows.find(5000L).get("a"));
        assertThat(List.of(first.value, second.value)).containsExactly(18, "12 5000");
    }

    @Test
    void aFormulaMaySortSearchAndRefresh() {
        rows.detail("parts", "part", List.of());
        db.execute("update t set scan = stringtoutf8(repeat('x', 2000)) where id < 4");
        Shown<?> top = screen.show(() ->
                ((Rows) rows.get(1).get("parts")).search("").sort("-n").get(0).get("n"));
        Shown<?> again = screen.show(() -> {
            Object before = rows.get(0).get("a");
            rows.refresh();
            return before + " of " + rows.size();
        });
        assertThat(List.of(top.value, again.value)).containsExactly(7L, "1 of 6000");
    }

    @Test
    void aFormulaMayOpenAQueryAfterAskingForAValue() {
        assertThat(screen.show(() -> db.value("select max(n) from part") + " "
                                + db.query("select * from part").size())
                        .value)
                .isEqualTo("9 9");
    }

    @Test
    void aFormulaMayPassADifferentValueEachTime() {
        AtomicLong clock = new AtomicLong(100);
        assertThat(screen.show(() -> db.value("select count(*) from part where n < ?", clock.incrementAndGet())).value)
                .isEqualTo(9L);
    }

    @Test
    void aFormulaOverDetailsFollowsTheirEdits() {
        TableRows parts = rows.detail("parts", "part", List.of());
        Shown<?> total = screen.show(() ->
                ((Rows) rows.get(0).get("parts")).sum(parts.stuff().field("n")).intValue());
        assertThat(total.value).isEqualTo(18);
        parts.get(0).set("n", 100L);
        screen.settle();
        assertThat(total.value).isEqualTo(115);
    }

    @Test
    void aFormulaMayGoThroughFourThousandRows() {
        assertThat(screen.show(() -> LongStream.range(0, 4000)
                                .map(i -> ModelPair.id(rows.get((int) i)))
                                .max()
                                .orElseThrow())
                        .value)
                .isEqualTo(4000L);
    }

    @Test
    void aFormulaThatNeedsMoreRowsThanFitGetsAnError() {
        List<Supplier<Object>> formulas =
                List.of(() -> Numbered.byPosition(rows), () -> Numbered.loop(rows, (row, id) -> {}));
        for (Supplier<Object> formula : formulas) {
            try (FakeScreen alone = new FakeScreen()) {
                assertThat(alone.show(formula).value).asString().contains("at most 4");
            }
        }
    }

    @Test
    void aFormulaThatNeedsMoreValuesThanFitGetsAnError() {
        LongStream.rangeClosed(1, 4400).forEach(id -> db.value("select a from t where id = ?", id));
        assertThat(screen.show(() -> LongStream.rangeClosed(1, 5100)
                                .mapToObj(id -> db.value("select a from t where id = ?", id))
                                .toList())
                        .value)
                .asString()
                .contains("at most 4");
    }

    @Test
    void aGridMayJumpFarAndBack() {
        for (int index : List.of(5900, 20, 3000)) {
            assertThat(screen.show(() -> rows.get(index).key()).value).isEqualTo(index + 1L);
        }
    }

    @Test
    void linksShowTheirNames() {
        db.execute("update t set b = concat('b', id) where id < 4");
        rows.stuff().set("listName", "b");
        rows.refresh();
        TableRows parts = db.table("part").read();
        db.execute("update t set b = 'new' where id = 3");
        Stuff link = parts.stuff().field("t_id");
        assertThat(screen.show(() -> IntStream.range(0, 3)
                                .mapToObj(i -> parts.get(i).show(link))
                                .toList())
                        .value)
                .isEqualTo(List.of("b2", "new", "b1"));
    }

    @Test
    void autoRefreshBringsInOtherPeoplesChanges() {
        TableRows parts = rows.detail("parts", "part", List.of());
        Shown<?> shown = screen.show(() -> rows.current().get("a") + " " + rows.size() + " "
                + rows.sum(rows.stuff().field("a")) + " " + parts.size());
        rows.setAutoRefresh(0.1);
        sandbox.open("update t set a = 2 where id = 1; delete from t where id > 5000; delete from part where id = 3");
        screen.settleUntil(() -> shown.value.equals("2 5000 12502501 2"));
        assertThat(rows.autoRefresh()).isEqualTo(0.1);
    }

    @Test
    void detailsMayAutoRefreshAlone() {
        TableRows parts = rows.detail("parts", "part", List.of());
        parts.setAutoRefresh(0.1);
        Shown<?> shown = screen.show(() -> parts.current().get("n") + " " + parts.size());
        sandbox.open("update part set n = 0; delete from part where id = 9");
        screen.settleUntil(() -> shown.value.equals("0 2"));
        assertThat(parts.autoRefresh()).isEqualTo(0.1);
    }

    @Test
    void aSearchThatFailsInTheBackgroundIsTakenBack() {
        TableRows odd = db.query("select cast(1 / (id - 5000) as varchar) as note from t");
        Shown<?> first = screen.show(() -> odd.at(0) != null);
        List<RuntimeException> reported = new ArrayList<>();
        Reports.catching(reported::add, () -> {
            odd.setView(odd.view().withSearch("x"));
            screen.settle();
        });
        assertThat(reported).hasSize(1);
        assertThat(odd.view().search()).isEmpty();
        assertThat(first.value).isEqualTo(true);
    }
}
