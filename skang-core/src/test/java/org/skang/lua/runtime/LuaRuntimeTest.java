package org.skang.lua.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

class LuaRuntimeTest {
    private final Script script = new Script();
    private final LuaRuntime runtime = script.runtime;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start() while true do end",
                "start() local function f() return f() end f()",
                "while true do pcall(function() start() while true do end end) end",
                "while true do xpcall(function() start() while true do end end, function() while true do end end) end",
                "while true do coroutine.resume(coroutine.create(function() start() while true do end end)) end",
                "while true do swallow(function() start() while true do end end) end",
                "start() string.find(('a'):rep(100), ('a*'):rep(30) .. 'b')"
            })
    void anotherThreadCanCancelAnEndlessScript(String source) {
        CompletableFuture<Void> started = new CompletableFuture<>();
        CompletableFuture<Void> cancelled = started.thenRunAsync(runtime::cancel);
        script.defineAction("start", () -> started.complete(null));
        script.define(
                "swallow",
                args -> assertThrows(ScriptException.class, () -> runtime.call(args.arg1(), LuaValue.NONE))
                        .value());

        ScriptException failure = script.failure(source);
        cancelled.join();

        assertThat(failure).hasMessage("cancelled");
        assertThat(failure.isCancelled()).isTrue();
        assertThat(script.run("for i = 1, 1e5 do end return 'usable', select(2, coroutine.running())"))
                .isEqualTo("usable true");
    }

    @Test
    void cancellingNothingHasNoEffect() {
        runtime.cancel();
        assertThat(script.run("for i = 1, 1e5 do end return 'done'")).isEqualTo("done");
    }

    @Test
    void ticksOnTheOwnerThreadAndNotWithinATick() {
        List<Thread> ticks = new ArrayList<>();
        runtime.onTick(() -> {
            script.run("for i = 1, 2e5 do end");
            ticks.add(Thread.currentThread());
            if (ticks.size() == 3) {
                runtime.cancel();
            }
        });
        assertThat(script.failure("coroutine.wrap(function() while true do end end)()"))
                .hasMessage("cancelled");
        assertThat(ticks).hasSize(3).containsOnly(Thread.currentThread());
    }

    @Test
    void exitNeverReturnsToTheScript() {
        List<Integer> statuses = new ArrayList<>();
        runtime.onExit(statuses::add);
        for (String status : List.of("", "3", "true", "false")) {
            assertThat(script.failure("pcall(os.exit, " + (status.isEmpty() ? "nil" : status) + ") print('after')")
                            .isCancelled())
                    .isTrue();
        }
        assertThat(statuses).containsExactly(0, 3, 0, 1);
        assertThat(script.printed()).isEmpty();
    }

    @Test
    void statesKeepTheirOwnStringMethods() {
        Script other = new Script();
        script.run("function string.whose() return 'first' end");
        other.run("function string.whose() return 'second' end");
        script.define("other", args -> LuaText.of(other.run("return (''):whose()")));
        assertThat(script.run("return (''):whose(), other(), (''):whose()")).isEqualTo("first second first");
    }

    @Test
    void knowsWhereTheCallerIs() {
        script.define("where", args -> LuaText.of(runtime.where()));
        assertThat(script.run("local function f()\nreturn where() end\nreturn f()"))
                .isEqualTo("test.lua:2");
        assertThat(runtime.where()).isEmpty();
    }

    @Test
    void iteratesAndDescribesProxies() {
        script.run("""
                plain = {'a', 'b'}
                proxy = setmetatable({}, {__pairs = function() return pairs(plain) end,
                  __tostring = function() return '😀' end})
                broken = setmetatable({}, {__pairs = function() error('no') end})
                """);
        List<String> seen = new ArrayList<>();
        for (String name : List.of("plain", "proxy")) {
            runtime.forEachPair(runtime.globals().get(name), (key, value) -> seen.add(key + "=" + value));
        }
        assertThat(seen).containsExactly("1=a", "2=b", "1=a", "2=b");
        assertThat(runtime.toText(runtime.globals().get("proxy"))).isEqualTo("😀");
        assertThatThrownBy(() -> runtime.forEachPair(runtime.globals().get("broken"), (key, value) -> {}))
                .isInstanceOf(ScriptException.class)
                .hasMessage("test.lua:4: no");
    }
}
