package org.skang.lua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.skang.internal.UserFiles;
import org.skang.live.Subscription;
import org.skang.lua.runtime.ScriptException;

class ReportingTest {
    @AutoClose
    private final Program program = new Program();

    @Test
    void anInvalidValueIsOneLineWithItsPlace() {
        program.run("""
                local shop = {}
                skang.thingasm{shop, 'menu', types = 'Keyed'}
                skang.fixNames(shop, 'bar')
                shop.menu{'größe', default = 1, min = 1}
                shop.menu.tea = {['größe'] = 0}
                coroutine.wrap(function()
                  shop.menu.tea['größe'] = 'big'
                end)()
                """);
        assertThat(program.err()).isEqualTo("""
                app.lua:5: bar.menu.tea.größe: Größe must be at least 1
                app.lua:7: bar.menu.tea.größe: Größe must be a number
                """);
    }

    @Test
    void aWatcherThatRaisesIsReportedAndStopsNothing() {
        program.run("""
                local p = {}
                skang.thingasm{p, 'n', default = 0}
                skang.watch(p, 'n', function() error 'broken' end)
                skang.watch(p, 'n', function(n) print('second', n) end)
                p.n = 1
                print 'went on'
                """);
        assertThat(program.out()).isEqualTo("second\t1\nwent on\n");
        assertThat(program.err())
                .startsWith("app.lua:3: broken\nstack traceback:")
                .doesNotContain("java");
    }

    @Test
    void aMistakeRaisesAtItsLine() {
        assertThatThrownBy(() -> program.run("\nskang.watch({}, 'x', 1)"))
                .hasMessage("app.lua:2: bad argument #3 to 'watch' (function expected, got number)");
    }

    @Test
    void dumpsATableThatContainsItself() {
        program.run("""
                local p = {}
                skang.thingasm{p, 'name', default = 'a"b'}
                p.self = p
                skang.printTableStart(p, '> ', 'p')
                """);
        assertThat(program.out()).isEqualTo("> p = {\n>   name = \"a\\\"b\"\n>   self = <cycle: p>\n> }\n");
    }

    @Test
    void helpListsNamesTypesAndRules() {
        program.run("local p = {} skang.thingasm{p, 'size,s', 'How big', 2, min = 1} io.write(skang.help(p))");
        assertThat(program.out()).isEqualTo("  size, s (number)  How big (min 1; default 2)\n");
    }

    @Test
    void quitAsksFirstAndThenStopsTheScript() {
        List<Integer> statuses = new ArrayList<>();
        program.host.onExit(statuses::add);
        Subscription refusal = program.host.beforeQuit(() -> false);
        program.run("skang.quit(1) print 'stayed'");
        refusal.cancel();
        assertThatThrownBy(() -> program.run("pcall(skang.quit, 3) print 'left'"))
                .isInstanceOfSatisfying(
                        ScriptException.class, e -> assertThat(e.isCancelled()).isTrue());
        assertThat(statuses).containsExactly(3);
        assertThat(program.out()).isEqualTo("stayed\n");
    }

    @Test
    void theDataFolderExists() {
        program.run("io.write(skang.dataFolder())");
        assertThat(Path.of(program.out())).isDirectory().isEqualTo(UserFiles.data());
    }
}
