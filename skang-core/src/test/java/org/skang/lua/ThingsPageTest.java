package org.skang.lua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each Lua example in the manual's page runs by itself, and prints what its {@code -->} comments say. */
class ThingsPageTest {
    @TestFactory
    Stream<DynamicTest> examples(@TempDir Path folder) throws IOException {
        List<String> examples = found("(?s)```lua\\R(.*?)```", Files.readString(Path.of("../docs/things.md")));
        assertThat(examples).isNotEmpty();
        return examples.stream()
                .map(example -> dynamicTest("example " + (examples.indexOf(example) + 1), () -> {
                    String printed = Program.run(Files.writeString(folder.resolve("example.lua"), example));
                    assertThat(printed.replace('\t', ' ').lines()).isEqualTo(found("--> (.*)", example));
                }));
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
