package org.skang.lua.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.LuaValue;

class ErrorsTest {
    private final Script script = new Script();

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            return x.y                           => attempt to index a nil value (global 'x')
            local t = {} t.y.z = 1               => attempt to index a nil value (field 'y')
            local n = 5 return n.y               => attempt to index a number value (local 'n')
            local u; (function() u.y = 1 end)()  => attempt to index a nil value (upvalue 'u')
            return (a or b).c                    => attempt to index a nil value
            local t = {} t:foo()                 => attempt to call method 'foo' (a nil value)
            return missing(1, 2)                 => attempt to call global 'missing' (a nil value)
            string.nope(a and b or c)            => attempt to call field 'nope' (a nil value)
            for k in {} do end                   => attempt to call a table value
            local t = {} return 1 + t.price      => attempt to perform arithmetic on a nil value (field 'price')
            local s = '-' return s * 2           => attempt to perform arithmetic on a string value (local 's')
            return -x                            => attempt to perform arithmetic on a nil value (global 'x')
            return 'a' .. name .. 'b'            => attempt to concatenate a nil value (global 'name')
            return #x                            => attempt to get length of a nil value (global 'x')
            return 1 < x                         => attempt to compare number with nil
            local t = {} t[x] = 1                => table index is nil
            return ('x'):rep()                   => bad argument #1 to 'rep' (number expected, got no value)
            return string.rep('x')               => bad argument #2 to 'rep' (number expected, got no value)
            for _ in pairs(x) do end             => bad argument #1 to 'pairs' (table expected, got nil)
            return error('é😀')                  => é😀
            assert(false, 'why')                 => why
            error({})                            => (error object is a table value)
            ('x'):find('[')                      => malformed pattern (missing ']')
            local function f() f() end f()       => stack overflow
            x = = 1                              => unexpected symbol near '='
            if x then                            => 'end' expected near <eof>
            x = 1e+ y                            => malformed number near '+'
            x = 'abc                             => unfinished string
            x = “quoted”                         => unexpected symbol near '“'
            break                                => <break> at line 2 not inside a loop
            """)
    void saysWhereAndWhat(String source, String message) {
        assertThat(script.failure(";\n;" + source)).hasMessage("test.lua:2: " + message);
    }

    @Test
    void namesAVariableBeyondTheFirstConstants() {
        StringBuilder source = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            source.append("g").append(i).append(" = true ");
        }
        assertThat(script.failure(source + "late()")).hasMessageEndingWith("global 'late' (a nil value)");
    }

    @Test
    void honoursTheLevel() {
        assertThat(script.failure("local function f() error('up', 2) end\nf()")).hasMessage("test.lua:2: up");
        assertThat(script.failure("error('bare', 0)")).hasMessage("bare");
    }

    @Test
    void tracesBackFromWhereTheErrorWasRaised() {
        assertThat(script.failure("""
                local function inner() error('boom') end
                local function replaced() return inner() end
                function outer() replaced() end
                table.sort({1, 2}, function() outer() end)
                """).traceback()).isEqualTo("""
                stack traceback:
                \ttest.lua:1: in function <test.lua:1>
                \t(...tail calls...)
                \ttest.lua:3: in function 'outer'
                \ttest.lua:4: in function <test.lua:4>
                \t[Java]: in function 'sort'
                \ttest.lua:4: in main chunk""");
    }

    @Test
    void handlersRunOnTheFailedStack() {
        assertThat(script.run("""
                local function fails() return x.y end
                return select(2, xpcall(function() fails() end, debug.traceback))
                """)).startsWith("""
                test.lua:1: attempt to index a nil value (global 'x')
                stack traceback:
                \ttest.lua:1: in function 'fails'
                """);
        assertThat(script.run("return xpcall(function() error{code = 7} end, function(e) return e.code end)"))
                .isEqualTo("false 7");
        assertThat(script.run("return xpcall(error, function() error('again', 0) end)"))
                .isEqualTo("false again");
    }

    @Test
    void survivesStackOverflows() {
        assertThat(script.run("local function f() f() end return xpcall(f, function(e) return e .. '!' end)"))
                .isEqualTo("false test.lua:1: stack overflow!");
        ScriptException failure = script.failure("local function f() ('a'):gsub('a', f) end f()");
        assertThat(failure).hasMessage("test.lua:1: stack overflow");
        assertThat(failure.traceback().lines().count()).isLessThan(50);
        assertThat(script.runtime.where()).isEmpty();
        assertThat(script.run("local function sum(n) return n == 0 and 0 or n + sum(n - 1) end return sum(1000)"))
                .isEqualTo("500500");
    }

    @Test
    void aJavaExceptionReadsLikeALuaError() {
        RuntimeException thrown = new IllegalArgumentException("no such Thing: é😀");
        script.defineAction("fail", () -> {
            throw thrown;
        });
        assertThat(script.failure("\nreturn fail()"))
                .hasMessage("test.lua:2: no such Thing: é😀")
                .cause()
                .isSameAs(thrown);
        assertThat(script.run("return pcall(fail)")).isEqualTo("false test.lua:1: no such Thing: é😀");
        assertThat(script.failure("local t = setmetatable({}, {__newindex = fail})\nt.x = 1"))
                .hasMessage("test.lua:2: no such Thing: é😀");
    }

    @Test
    void javaRaisesMessagesAndValues() {
        script.defineAction("complain", () -> {
            throw script.runtime.error("😀");
        });
        script.define("raise", args -> {
            throw new ScriptError(args.arg1());
        });
        assertThat(script.failure("\ncomplain()")).hasMessage("test.lua:2: 😀");
        assertThat(script.run("return select(2, pcall(function() raise('\\255') end)) == '\\255'"))
                .isEqualTo("true");

        ScriptException failure = script.failure("""
                problem = setmetatable({}, {__tostring = function() return 'é😀' end})
                local function f() raise(problem) end
                f()
                """);
        assertThat(failure).hasMessage("é😀");
        assertThat(failure.value()).isSameAs(script.runtime.globals().get("problem"));
        assertThat(failure.traceback()).contains("test.lua:2: in function 'f'");
    }

    @Test
    void anErrorIsUnchangedByPassingThroughJava() {
        script.define("viaJava", args -> script.runtime.call(args.arg1(), LuaValue.NONE));
        assertThat(script.run("""
                local problem = {}
                return select(2, pcall(function() viaJava(function() error(problem) end) end)) == problem
                """)).isEqualTo("true");

        ScriptException failure = script.failure("local function f() error('inner') end\nviaJava(f)");
        assertThat(failure).hasMessage("test.lua:1: inner").hasNoCause();
        assertThat(failure.traceback()).containsSubsequence("test.lua:1:", "'viaJava'", "test.lua:2: in main chunk");
    }

    @Test
    void callingANonFunctionFromJavaIsAScriptError() {
        assertThatThrownBy(() -> script.runtime.call(LuaValue.NIL, LuaValue.NONE))
                .isInstanceOf(ScriptException.class)
                .hasMessage("attempt to call a nil value");
    }

    @Test
    void debugDescribesFrames() {
        assertThat(script.run("""
                local up = 'u'
                local function f(a)
                  local info = debug.getinfo(1)
                  debug.setlocal(1, 1, up)
                  return info.source, info.short_src, info.currentline, info.name, debug.getinfo(2).what,
                    debug.getinfo(3), debug.getinfo(print).what, debug.getlocal(1, 1)
                end
                debug.setupvalue(f, 2, 'changed')
                return unpack({f(1)}, 1, 9)
                """)).isEqualTo("=test.lua test.lua 3 f main nil C a changed");
    }
}
