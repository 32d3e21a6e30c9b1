package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The manual's examples run, and print what their {@code -->} comments say. Each page has a folder with the orders
 * sample's database in it as {@code shop}, and with the files that the page says to save.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?sm)^```(\\w+)\\R(.*?)^```");
    private static final Pattern SAVED_AS = Pattern.compile("(?s).*\\bas\\s+`([\\w.]+)`[^`]*");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                    Stream.of(Path.of("../README.md")),
                    docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesRun(Path page, @TempDir Path folder) throws IOException {
        String text = Files.readString(page);
        succeeds("sql", folder.resolve("shop.mv.db"), "--create", "--file", "../samples/orders/schema.sql");
        for (MatchResult block : BLOCK.matcher(text).results().toList()) {
            Matcher saved =
                    SAVED_AS.matcher(text.substring(text.lastIndexOf("\n\n", block.start() - 3) + 1, block.start()));
            Path file = Files.writeString(
                    folder.resolve(saved.matches() ? saved.group(1) : "example." + block.group(1)), block.group(2));
            if (block.group(1).equals("lua")) {
                Stream<String> printed = succeeds("test", file)
                        .replaceAll("(?m)^(ok    .*|\\d+ passed, 0 failed)\\R", "")
                        .replaceAll("[\\t ]+", " ")
                        .lines();
                assertThat(printed)
                        .as(block.group(2))
                        .isEqualTo(found("--> (.*)", block.group(2).replaceAll(" +", " ")));
            } else if (block.group(1).equals("sh") && page.endsWith("tutorial.md")) {
                for (String command : found("(?m)^skang ((?:sql|import) .*)", block.group(2))) {
                    succeeds(Pattern.compile(" ")
                            .splitAsStream(command)
                            .map(word -> word.contains(".") ? folder.resolve(word) : word)
                            .toArray());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        assertThat(found("]\\((?!https?:)([^)#]+)", Files.readString(page)))
                .filteredOn(link -> !Files.exists(page.resolveSibling(link)))
                .isEmpty();
    }

    private static String succeeds(Object... command) {
        Run run = Run.skang(command);
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run.out();
    }

    static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
