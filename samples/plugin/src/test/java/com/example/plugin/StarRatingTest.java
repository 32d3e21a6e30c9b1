package com.example.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.EventQueue;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JTable;
import org.junit.jupiter.api.Test;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.value.Type;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.Window;
import org.skang.widget.lua.Application;
import org.skang.widget.lua.FormTests;

class StarRatingTest {
    @Test
    void worksFromLua() {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, UTF_8);

        FormTests.run(List.of(Path.of("src/test/resources/stars_test.lua")), false, out, out);

        assertThat(printed.toString(UTF_8)).contains("9 passed, 0 failed");
    }

    @Test
    void aClickPicksAStarUnlessItIsReadOnly() {
        drive(() -> Widgets.of("stars", "stars"), (ui, window) -> {
            StarBar bar = part(window, StarBar.class);
            clickLastStar(bar);
            assertThat(window.find("stars").get("value")).isEqualTo(5L);

            ui.type(window.find("stars"), "1");
            window.set("readOnly", true);
            ui.settle();
            clickLastStar(bar);
            assertThat(window.find("stars").get("value")).isEqualTo(1L);
        });
    }

    @Test
    void aCellIsDrawnAsStarsAndAClickInItsEditorClosesIt() {
        drive(() -> Widgets.grid(), (ui, window) -> {
            JTable table = part(window, JTable.class);
            assertThat(table.prepareRenderer(table.getCellRenderer(0, 0), 0, 0))
                    .isInstanceOfSatisfying(
                            StarBar.class, bar -> assertThat(bar.filled()).isEqualTo(3));

            ui.clickCell(window.find("grid"), 0, "stars", false);
            ui.press(window, "F2");
            clickLastStar((StarBar) table.getEditorComponent());
            assertThat(table.isEditing()).isFalse();
            assertThat(((Row) window.find("grid").get("value")).get("stars")).isEqualTo(5L);
        });
    }

    @Test
    void aCellThatHoldsNoRatingIsDrawnAsText() {
        drive(() -> Widgets.grid(), (ui, window) -> {
            ((Row) window.find("grid").get("value")).set("stars", 9);
            ui.settle();
            JTable table = part(window, JTable.class);

            assertThat(table.prepareRenderer(table.getCellRenderer(0, 0), 0, 0))
                    .isNotInstanceOf(StarBar.class)
                    .isInstanceOfSatisfying(
                            JLabel.class, label -> assertThat(label.getText()).isEqualTo("9"));
        });
    }

    private static void drive(Supplier<Widget> content, BiConsumer<FormDriver, Window> steps) {
        List<RuntimeException> failures = new ArrayList<>();
        Runnable test = () -> {
            Keyed films = new Keyed("films");
            films.stuff().declare("stars", Type.INTEGER);
            films.add(Map.of("stars", 3));
            Window window = new Window("Films", content.get()).bind(films);
            try (FormDriver ui = new FormDriver(failures::add)) {
                window.show();
                ui.settle();
                steps.accept(ui, window);
            } finally {
                window.dispose();
            }
        };
        Application.hasDisplay();
        CompletableFuture.runAsync(test, EventQueue::invokeLater).join();
        assertThat(failures).isEmpty();
    }

    private static void clickLastStar(StarBar bar) {
        int x = bar.getInsets().left + bar.getIcon().getIconWidth() - 2;
        bar.dispatchEvent(new MouseEvent(
                bar,
                MouseEvent.MOUSE_PRESSED,
                0,
                InputEvent.BUTTON1_DOWN_MASK,
                x,
                5,
                x,
                5,
                1,
                false,
                MouseEvent.BUTTON1));
    }

    private static <T> T part(Window window, Class<T> type) {
        return parts(window.embed())
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Component> parts(Component root) {
        return Stream.concat(
                Stream.of(root),
                Arrays.stream(((java.awt.Container) root).getComponents()).flatMap(StarRatingTest::parts));
    }
}
