package org.skang.lua.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Each fault of stock LuaJ, with the right answer. */
class CorrectionsTest {
    private final Script script = new Script();

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            tostring(1234567.89)                                 => 1234567.89
            0.1 + 0.2, 1e100, 1e14, 2^53, 1/0, 0/0               => 0.3 1e+100 1e+14 9.007199254741e+15 inf nan
            table.concat({1234567.89, 2}, ',')                   => 1234567.89,2
            '' .. 12345678.91                                    => 12345678.91
            ('%.2f/%8.2f/%05d'):format(2.675, 19.99, -42)        => 2.67/   19.99/-0042
            ('%d %s'):format(2^40, 12345678.91)                  => 1099511627776 12345678.91
            tonumber('-'), tonumber('0x'), tonumber('1f')        => nil nil nil
            tonumber('20000000000000000000')                     => 2e+19
            '20000000000000000000' + 0                           => 2e+19
            #'😀', ('a😀b'):upper()                              => 4 A😀B
            ('hi there'):gsub('%f[%w]%w+%f[%W]', '<%0>')         => <hi> <there> 2
            ('x'):gsub('x', 12345678.91)                         => 12345678.91 1
            string.len(12345678.91), string.rep(1234567.89, 1)   => 11 1234567.89
            ('ab'):rep(3, ',')                                   => ab,ab,ab
            math.log(1000, 10), math.log(1024, 2), 2^0.1         => 3 10 1.0717734625363
            os.time() % 1                                        => 0
            os.date('!%F %T é', 1719835200)                      => 2024-07-01 12:00:00 é
            os.date('!*t', 1719835200).yday                      => 183
            'é' > 'z', 'é' <= 'z'                                => true false
            2147483647 + 1, -7 % 3, table.maxn{1, [7.5] = 2}     => 2147483648 2 7.5
            loadstring('return 1.5 .. 1')(), unpack{1, 2}        => 1.51 1 2
            _VERSION, luajava                                    => Lua 5.2 nil
            """)
    void evaluates(String expressions, String expected) {
        assertThat(script.run("return " + expressions)).isEqualTo(expected);
    }

    @Test
    void printsNumbersInFullAndTextAsUtf8() {
        script.run("print(1234567.89, 'é😀') io.write(1234567.89, '😀') io.stderr:write(12345678.91)");
        assertThat(script.printed()).isEqualTo("1234567.89\té😀\n1234567.89😀12345678.91");
    }

    @Test
    void convertsTextWithTheRealCodec() {
        assertThat(LuaText.of("😀").length()).isEqualTo(4);
        assertThat(LuaText.toJava(LuaText.of("xé😀").substring(1, 7))).isEqualTo("é😀");
        assertThat(LuaText.toJava(LuaValue.valueOf(12345678.91))).isEqualTo("12345678.91");
        assertThat(script.run("return '\\255'")).isEqualTo("\uFFFD");
    }

    @Test
    void gmatchMovesOnAfterAnEmptyMatch() {
        assertThat(script.run("local n = 0 for _ in ('a,b,,c'):gmatch('[^,]*') do n = n + 1 end return n"))
                .isEqualTo("7");
    }

    @Test
    void searchesAMegabyte() {
        assertThat(script.run("return #(('a'):rep(1e6) .. 'b'):match('^(.-)b$')"))
                .isEqualTo("1000000");
    }

    @Test
    void sortsItemsInTheHashPart() {
        assertThat(script.run("local t = {a = 1} for i = 5, 1, -1 do t[#t + 1] = i end table.sort(t) return unpack(t)"))
                .isEqualTo("1 2 3 4 5");
    }

    @Test
    void librariesSeeThroughProxies() {
        assertThat(script.run("""
                local items = {3, 1}
                local proxy = setmetatable({}, {__index = items, __newindex = items,
                  __len = function() return #items end, __pairs = function() return next, items end})
                table.insert(proxy, 2)
                table.insert(proxy, 1, 9)
                table.sort(proxy)
                local removed, seen = table.remove(proxy, 1), ''
                for _, item in ipairs(proxy) do seen = seen .. item end
                for _, item in pairs(proxy) do seen = seen .. item end
                for _, item in ipairs(setmetatable({}, {__ipairs = function() return ipairs{'!'} end})) do
                  seen = seen .. item
                end
                return removed, seen, #proxy, next(proxy), table.concat(proxy, '+'), unpack(proxy)
                """)).isEqualTo("1 239239! 3 nil 2+3+9 2 3 9");
    }

    @Test
    void leavesTheDataWordsOfALargeTableConstructorAlone() {
        // Batches 512 and up are numbered by a data word, and these 80 include every opcode.
        String items = "1,".repeat(50 * 592);
        assertThat(script.run("local t = {" + items + "} return #t .. ''")).isEqualTo("29600");
    }

    @Test
    void rewritesFunctionsAtTheLimitsOfRegistersAndConstants() {
        StringBuilder source = new StringBuilder("local t = {");
        for (int i = 0; i < 300; i++) {
            source.append("'c").append(i).append("',");
        }
        source.append("} local x = 1234567.5 return #(x")
                .append("..x".repeat(150))
                .append("), x + 0.25 < 7654321");
        assertThat(script.run(source.toString())).isEqualTo(151 * 9 + " true");
    }

    @Test
    void anyPatternOrFormatGivesAValueOrAClearError() {
        Random random = new Random(3);
        List<String> pieces = List.of(
                "%",
                "%", "%", "[", "]", "(", ")", "^", "$", "-", "+", "#", ".", "*", "0", "1", "99", "a", "b", "c", "d",
                "f", "g", "q", "s", "x", "é", "\0");
        LuaValue attempt = script.load("""
                local text, subject = ...
                local function check(ok, message)
                  local problem = not ok and message:match('^test.lua:%d+: (%a+)')
                  assert(ok or ('bad invalid malformed missing unfinished'):find(problem, 1, true), message)
                end
                check(pcall(string.format, text, -1e300, 0/0, 'x'))
                check(pcall(string.format, text, 5e-324, 0, 2^63))
                check(pcall(string.find, subject, text, -3))
                check(pcall(string.gsub, subject, text, subject))
                check(pcall(os.date, text, 0))
                """);
        for (int round = 0; round < 4000; round++) {
            Varargs texts = LuaValue.varargsOf(randomText(random, pieces), randomText(random, pieces));
            script.runtime.call(attempt, texts);
        }
    }

    private static LuaValue randomText(Random random, List<String> pieces) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(8); i > 0; i--) {
            text.append(pieces.get(random.nextInt(pieces.size())));
        }
        return LuaText.of(text.toString());
    }
}
