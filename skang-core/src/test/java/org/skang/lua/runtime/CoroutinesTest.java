package org.skang.lua.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;

class CoroutinesTest {
    private final Script script = new Script();
    private final LuaRuntime runtime = script.runtime;

    @Test
    void runOnDaemonThreadsAndOutliveTheCallThatMadeThem() {
        script.define(
                "isDaemon", args -> LuaValue.valueOf(Thread.currentThread().isDaemon()));
        script.run("step = coroutine.wrap(function() coroutine.yield(1) return isDaemon() end) step()");
        assertThat(script.run("return step()")).isEqualTo("true");
    }

    @Test
    void tracebacksCoverTheCoroutineAndItsResumer() {
        ScriptException failure = script.failure("""
                local function inner() return x.y end
                local step = coroutine.wrap(function() coroutine.yield() inner() end)
                step()
                step()
                """);
        assertThat(failure).hasMessage("test.lua:1: attempt to index a nil value (global 'x')");
        assertThat(failure.traceback()).containsSubsequence("test.lua:1:", "test.lua:2:", "test.lua:4: in main chunk");

        assertThat(script.run("""
                local co = coroutine.create(function()
                  error({})
                end)
                return type(select(2, coroutine.resume(co))), debug.traceback(co)
                """)).isEqualTo("table stack traceback:\n\ttest.lua:2: in function <test.lua:1>");
    }

    @Test
    void workGoesToTheOwnerThreadFromAnyDepth() {
        List<Thread> threads = new ArrayList<>();
        script.define(
                "owned",
                args -> runtime.onOwnerThread(() -> {
                    threads.add(Thread.currentThread());
                    return runtime.call(args.arg1(), LuaText.of(runtime.where()));
                }));
        assertThat(script.run("""
                local function nested(f) return (coroutine.wrap(f)()) end
                return owned(tostring), nested(function() return nested(function()
                  return owned(function() return nested(function()
                    return owned(tostring)
                  end) end)
                end) end)
                """)).isEqualTo("test.lua:2 test.lua:4");
        assertThat(threads).hasSize(3).containsOnly(Thread.currentThread());

        assertThat(script.run("return coroutine.wrap(function() return pcall(owned, coroutine.yield) end)()"))
                .isEqualTo("false test.lua:1: attempt to yield across a Java call boundary");
    }

    @Test
    void anExceptionOnTheOwnerThreadIsRaisedInTheCoroutine() {
        script.define(
                "fail",
                args -> runtime.onOwnerThread(() -> {
                    throw new IllegalStateException("refused");
                }));
        assertThat(script.run("return coroutine.resume(coroutine.create(function()\nfail() end))"))
                .isEqualTo("false test.lua:2: refused");
    }

    @Test
    void droppedCoroutinesGiveBackTheirThreads() {
        List<Thread> threads = new ArrayList<>();
        script.defineAction("note", () -> threads.add(Thread.currentThread()));
        assertThat(script.run("""
                local kept = coroutine.wrap(function() coroutine.yield() return 'kept' end)
                kept()
                for _ = 1, 1500 do coroutine.wrap(function() note() pcall(coroutine.yield) ran = true end)() end
                return kept(), ran
                """)).isEqualTo("kept nil");
        assertThat(threads.stream().distinct().count()).isLessThan(1000);
    }

    @Test
    void endlessNestingIsAnError() {
        assertThat(script.failure("local function f() coroutine.wrap(f)() end f()"))
                .hasMessage("test.lua:1: stack overflow (too many nested coroutines)");
    }
}
