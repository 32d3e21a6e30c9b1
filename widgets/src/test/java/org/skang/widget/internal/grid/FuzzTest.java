package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.module.PropertiesFile;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.widget.Widgets;
import org.skang.widget.internal.binding.LuaLiterals;

/** Whatever text a parser is given, the result is a value or a clear error. The timeout only ends a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static final List<String> PIECES =
            List.of(("0|1|7|12|31|2024|99999999999999999999|e|E999999999|e-9|.|..|,|:|-|+|/"
                            + "| |\t|\n|\r|'|\"|\\|(|)|=|<|>|#|%|%d|%.2f|;|a|nil|true|Mar|pm|T|Z|d|MMM|yyyy|😀|٣|\u00a0|\u202e"
                            + "|2024-02-29|9999-12-31|23:59|empty")
                    .split("\\|", -1));

    @ParameterizedTest
    @EnumSource(names = {"STRING", "INTEGER", "DECIMAL", "NUMBER", "BOOLEAN", "DATE", "TIME", "DATETIME"})
    void filters(Type type) {
        FilterText filter = new FilterText(new Parent().declare("field", type));
        assertThat(accepted(filter::parse)).isPositive();
    }

    /** Text that is no value is kept as it was typed, so there is never an error. */
    @ParameterizedTest
    @EnumSource(names = {"INTEGER", "DECIMAL", "NUMBER", "DATE", "TIME", "DATETIME"})
    void typedNumbersAndDates(Type type) {
        Stuff field = new Parent().declare("field", type);
        for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE)) {
            assertThat(accepted(text -> field.edit(field.parse(text, LocaleText.of(locale)))))
                    .isEqualTo(texts().size());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DECIMAL", "DATETIME"})
    void displayFormats(Type type) {
        Stuff field = new Parent().declare("field", type);
        Object value = field.parse(type == Type.DECIMAL ? "12.5" : "2024-02-29 13:05");
        assertThat(accepted(format -> field.set("format", format).show(value))).isPositive();
    }

    @Test
    void widgetStrings() {
        assertThat(accepted(LuaLiterals::parse)).isPositive();
    }

    @Test
    void actions() {
        CompletableFuture<Integer> accepted = CompletableFuture.supplyAsync(
                () -> accepted(text -> Widgets.of("button", "go").with("action", text))
                        + accepted(text -> Widgets.of("button", "go").with("action", "a.b(" + text + ")")),
                EventQueue::invokeLater);
        assertThat(accepted.join()).isPositive();
    }

    @Test
    void properties(@TempDir Path folder) {
        assertThat(accepted(text -> {
                    try {
                        PropertiesFile.read(Files.writeString(folder.resolve("a.properties"), "a = " + text));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }))
                .isPositive();
    }

    /** How many texts it takes. A subclass, such as NumberFormatException, would be a library's own words. */
    private static int accepted(Consumer<String> parser) {
        int accepted = 0;
        for (String text : texts()) {
            try {
                parser.accept(text);
                accepted++;
            } catch (RuntimeException e) {
                assertThat(e).as("for <%s>", text).isExactlyInstanceOf(IllegalArgumentException.class);
                assertThat(e.getMessage()).as("for <%s>", text).isNotBlank();
            }
        }
        return accepted;
    }

    private static List<String> texts() {
        Random random = new Random(11);
        return random.ints(3000, 1, 7)
                .mapToObj(length -> random.ints(length, 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining()))
                .toList();
    }
}
