package org.skang.lua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.luaj.vm2.LuaValue;
import org.skang.lua.runtime.LuaText;

/** Runs the cases that are written in Lua. Nothing may reach stderr, where a watcher's failure would go. */
class ThingScriptsTest {
    @TestFactory
    Stream<DynamicNode> scripts() {
        return Stream.of("declaring", "values", "tables", "reacting").map(name -> dynamicContainer(name, cases(name)));
    }

    private static Stream<DynamicNode> cases(String name) {
        Program program = new Program();
        program.host.run(Path.of("src/test/resources/things", name + ".lua"));
        LuaValue cases = program.host.require("check").get("cases");
        assertThat(cases.length()).isPositive();
        return IntStream.rangeClosed(1, cases.length())
                .mapToObj(cases::get)
                .<DynamicNode>map(entry -> dynamicTest(LuaText.toJava(entry.get(1)), () -> {
                    String before = program.err();
                    program.host.call(entry.get(2));
                    assertThat(program.err()).isEqualTo(before);
                }))
                .onClose(program::close);
    }
}
