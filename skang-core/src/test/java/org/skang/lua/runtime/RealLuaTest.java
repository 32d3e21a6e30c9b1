package org.skang.lua.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

/** Runs scripts that print the outcome of seeded random cases, here and in {@code lua5.2}, and compares each line. */
class RealLuaTest {
    @ParameterizedTest
    @ValueSource(strings = {"numbers", "format", "patterns", "tables", "dates", "files", "language", "introspection"})
    void printsWhatRealLuaPrints(String name) throws IOException, InterruptedException, URISyntaxException {
        Path file = Path.of(getClass().getResource("/runtime/" + name + ".lua").toURI());
        List<String> expected = realOutput(file);

        Script script = new Script();
        script.runtime.addSearchFolder(file.getParent());
        script.runtime.call(script.runtime.load(file, name + ".lua", script.runtime.globals()), LuaValue.NONE);
        List<String> actual = script.printed().lines().toList();

        for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
            assertThat(actual.get(i)).as("line %d", i + 1).isEqualTo(expected.get(i));
        }
        assertThat(actual.size()).isPositive().isEqualTo(expected.size());
    }

    private static List<String> realOutput(Path file) throws IOException, InterruptedException {
        Process lua;
        try {
            lua = new ProcessBuilder("lua5.2", file.getFileName().toString())
                    .directory(file.getParent().toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort("lua5.2 is not installed");
        }
        String output = new String(lua.getInputStream().readAllBytes(), UTF_8);
        assertThat(lua.waitFor()).as("exit status of lua5.2").isZero();
        return output.lines().toList();
    }
}
