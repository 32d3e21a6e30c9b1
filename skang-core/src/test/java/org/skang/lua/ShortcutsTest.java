package org.skang.lua;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick ways between Lua and Things give what the general ones give. */
class ShortcutsTest {
    /** Its row has been asked only for a Thing, so it has no metatable yet. */
    private static final String ROW = """
            local shop = {}
            skang.thingasm{shop, 'items', types = 'Keyed'}
            shop.items{'size,s', types = 'integer'}
            shop.items.a = {size = 3}
            local row = shop.items.a
            assert(row.size == 3)
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "row.s = 1024 assert(row.size == 1024 and rawget(row, 'size') == nil and next(row) == nil)",
                "assert(row == shop.items.a and row.missing == nil and row[1] == nil and row[true] == nil and #row == 0)",
                "row.note = 'x' row[1] = 'y' row.size = -1 assert(rawget(row, 'note') == 'x' and row[1] == 'y' and row.s == -1)",
                "rawset(row, 'size', 9) assert(row.size == 9) row.size = 8 assert(row.size == 8 and row.s == 3)",
                "assert(row:isValid() and getmetatable(row).__values.size == 3)",
                "getmetatable(row).__index = function() return 'mine' end assert(row.size == 'mine')",
                "setmetatable(row, {__index = {extra = 1}}) assert(row.extra == 1 and row.size == 3)",
                "debug.setmetatable(row, nil) assert(row.size == nil)",
                "for name, value in pairs(row) do assert(name == 'size' and value == 3) end",
                "row{'more', default = 5} assert(row.more == 5)",
                "skang.remove(row, 'size') assert(row.size == nil)",
                "shop.items.b = row assert(shop.items.b.size == 3 and shop.items.b ~= row)",
                "assert(not pcall(function() row[nil] = 1 end))",
                "coroutine.wrap(function() coroutine.yield(row.size) end)() coroutine.wrap(function() row.size = 4 end)() assert(row.size == 4)"
            })
    void aRowWithNoMetatableYetActsLikeAnyParent(String script) {
        try (Program program = new Program()) {
            program.run(ROW + script);
            assertThat(program.err()).isEmpty();
        }
    }

    @Test
    void textsThatShareAPlaceInTheCacheStayApart() {
        try (Program program = new Program()) {
            program.run("""
                    local p = {}
                    skang.thingasm{p, 'Aa', types = 'any'}
                    skang.thingasm{p, 'BB', types = 'any'}
                    for _ = 1, 2 do
                      for n = 1, 3000 do
                        p.Aa, p.BB = 'é' .. n, '\\255' .. n
                        assert(p.Aa == 'é' .. n and p.BB == '\\255' .. n)
                      end
                    end""");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0.00", "0.1", "-19.99", "999999999999999", "0.999999999999999", "1E-22", "1.23E-25", "1E+3"})
    void aShortDecimalBecomesTheNearestDouble(String digits) {
        try (Program program = new Program()) {
            assertThat(program.host.bridge().toLua(new BigDecimal(digits)).todouble())
                    .isEqualTo(Double.parseDouble(digits));
        }
    }
}
