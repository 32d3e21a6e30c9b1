package org.skang.widget;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.skang.thing.Keyed;
import org.skang.value.Type;

/** Where the parts of a window end up. */
@ExtendWith(OnEventThread.class)
class LayoutTest {
    private Widget grid;
    private Widget first;
    private Widget last;
    private Widget form;

    @TempDir
    Path folder;

    @Test
    void aFormUnderAGridLeavesItTheRoom() {
        show(1100, window -> {
            assertThat(place(last).y).isEqualTo(place(first).y);
            assertThat(grid.component().getHeight()).isGreaterThan(450);
            assertThat(last.component().getVisibleRect().height).isEqualTo(place(last).height);
        });
    }

    @Test
    void aNarrowFormHasFewerColumns() {
        show(360, window -> {
            assertThat(place(last).y).isGreaterThan(place(first).y);
            assertThat(last.component().getVisibleRect().getSize())
                    .isEqualTo(place(last).getSize());
        });
    }

    @Test
    void aSmallWindowScrollsToWhatDoesNotFit() {
        try (FormDriver ui = new FormDriver(failure -> {
            throw new AssertionError(failure);
        })) {
            Container fields = Widgets.column();
            IntStream.range(0, 30).forEach(i -> fields.add(Widgets.field("f" + i)));
            last = Widgets.field("last");
            Window window = new Window("Long", Widgets.split(fields, last).with("vertical", true));
            window.with("width", 800).with("height", 480);
            window.show();
            ui.settle();
            window.screenshot(folder.resolve("small.png"));

            JComponent field = last.component();
            field.scrollRectToVisible(new Rectangle(field.getSize()));
            assertThat(field.getVisibleRect().height).isEqualTo(field.getPreferredSize().height);
            assertThat(fields.component().getHeight())
                    .isEqualTo(fields.component().getPreferredSize().height);
            window.dispose();
        }
    }

    private void show(int width, Consumer<Window> check) {
        grid = Widgets.grid();
        first = Widgets.field("a");
        last = Widgets.field("c");
        form = Widgets.form(first, "b", last).with("columns", 3);
        Keyed notes = new Keyed("notes");
        Stream.of("a", "b", "c").forEach(name -> notes.stuff().declare(name, Type.STRING));
        notes.add(Map.of("a", "one"));
        try (FormDriver ui = new FormDriver(failure -> {
            throw new AssertionError(failure);
        })) {
            Window window = new Window("Notes", Widgets.split(grid, form).with("vertical", true));
            window.with("width", width).with("height", 600);
            window.bind(notes).show();
            ui.settle();
            window.screenshot(folder.resolve("layout.png"));
            check.accept(window);
            window.dispose();
        }
    }

    private Rectangle place(Widget widget) {
        JComponent component = widget.component();
        return SwingUtilities.convertRectangle(component.getParent(), component.getBounds(), form.component());
    }
}
