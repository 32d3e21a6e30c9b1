package org.skang.widget;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.image.BufferedImage;
import java.awt.print.PageFormat;
import java.awt.print.Printable;
import java.awt.print.PrinterException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.screen.ConsolePresenter;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;

/** Widgets from plain Java, with no script. */
@ExtendWith(OnEventThread.class)
class WindowTest {
    private static final String MARKUP = "<html><b>bold</b>";

    private final List<RuntimeException> failures = new ArrayList<>();
    private final Keyed books = new Keyed("books");
    private final Stuff title = books.stuff().declare("title", Type.STRING);
    private final Stuff weight = books.stuff().declare("weight", Type.DECIMAL);

    @Test
    void aFormEditsRows() {
        Row book = books.add(Map.of("title", "Atlas"));
        drive(new Window("Books", Widgets.toolbar(), Widgets.grid(), Widgets.form()), (ui, window) -> {
            ui.type(window.find("weight"), "1.25");

            assertThat(book.get(weight)).isEqualTo(new BigDecimal("1.25"));
            assertThat(ui.cell(window.find("grid"), 0, "weight")).isEqualTo("1.25");
        });
    }

    @Test
    void germanNumbersAreReadOrRefusedButNeverGuessed() {
        Row book = books.add(Map.of());
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            drive(new Window("Bücher", Widgets.form()), (ui, window) -> {
                for (String typed : List.of("2,5", "2.5")) {
                    ui.type(window.find("weight"), typed);
                    ui.press(window, "ENTER");
                    assertThat(book.get(weight)).isEqualTo(new BigDecimal("2.5"));
                    assertThat(ui.text(window.find("weight"))).isEqualTo("2,5");
                }
                ui.type(window.find("weight"), "2.500");
                ui.press(window, "ENTER");
                assertThat(ui.problem(window.find("weight"))).contains("could mean");
            });
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void markupIsNeverRendered() {
        title.set("label", MARKUP)
                .set("help", MARKUP)
                .set("choices", List.of(MARKUP))
                .set("widget", "radio");
        books.add(Map.of("title", MARKUP));
        Widget tab = Widgets.form().with("label", MARKUP);
        Widget menu = ((Container) Widgets.of("menu", MARKUP)).add(Widgets.button(MARKUP, () -> {}));
        drive(
                new Window(
                        MARKUP,
                        menu,
                        MARKUP,
                        Widgets.grid(),
                        Widgets.tabs(tab),
                        Widgets.group(MARKUP),
                        Widgets.button(MARKUP, () -> {})),
                (ui, window) -> {
                    JTable table =
                            parts(window.component(), JTable.class).findFirst().orElseThrow();
                    Stream<Component> painted = Stream.of(
                            table.prepareRenderer(table.getCellRenderer(0, 0), 0, 0),
                            table.getTableHeader()
                                    .getDefaultRenderer()
                                    .getTableCellRendererComponent(table, "", false, false, -1, 0));

                    assertThat(Stream.concat(
                                    painted.map(JComponent.class::cast), parts(window.component(), JComponent.class)))
                            .noneMatch(part -> part.getClientProperty(BasicHTML.propertyKey) != null)
                            .noneMatch(part -> BasicHTML.isHTMLString(part.getToolTipText()));
                    assertThat(parts(window.component(), JTabbedPane.class))
                            .isNotEmpty()
                            .noneMatch(tabs -> BasicHTML.isHTMLString(tabs.getTitleAt(0)));
                    assertThat(ui.cell(window.find("grid"), 0, "title")).isEqualTo(MARKUP);
                });
    }

    @Test
    void everyInputHasAnAccessibleName() {
        Window window = new Window("Inputs");
        for (InputKind kind : InputKinds.all()) {
            window.add(Widgets.of(kind.name(), "my_" + kind.name()).with("stuff", false));
        }
        drive(window, (ui, shown) -> {
            for (InputKind kind : InputKinds.all()) {
                assertThat(shown.find("my_" + kind.name())
                                .focusTarget()
                                .getAccessibleContext()
                                .getAccessibleName())
                        .isEqualTo("My " + kind.name());
            }
        });
    }

    @Test
    void aClosedWindowFollowsNothing() {
        AtomicInteger computed = new AtomicInteger();
        books.stuff()
                .declare("count", Type.INTEGER)
                .compute(book -> book.get(title).toString().length() + 0L * computed.incrementAndGet());
        Row book = books.add(Map.of("title", "Atlas"));
        drive(new Window("Books", Widgets.toolbar(), Widgets.grid(), Widgets.form()), (ui, window) -> {
            ui.typeCell(window.find("grid"), 0, "title", "Almanac");
            assertThat(books.events().has("invalid")).isTrue();

            ui.close(window);
            ui.settle();
            computed.set(0);
            book.set(title, "Annals");
            books.add(Map.of());
            title.set("label", "Name");

            assertThat(Background.isBusy()).as("a refresh is due").isFalse();
            assertThat(computed).hasValue(0);
            assertThat(books.events().has("invalid")).isFalse();
        });
    }

    @Test
    void aGridPrintsOnAsManyPagesAsItNeeds() {
        IntStream.range(0, 120).forEach(i -> books.add(Map.of("title", "Volume " + i, "weight", i)));
        drive(new Window("Books", Widgets.grid().with("totals", "weight")), (ui, window) -> {
            Printable pages = ((RowsWidget) window.find("grid")).pages();

            assertThat(IntStream.range(0, 5).mapToObj(page -> ink(pages, page) > 0))
                    .containsExactly(true, true, true, false, false);
            assertThat(ink(pages, 2)).isLessThan(ink(pages, 1));
        });
    }

    @Test
    void withNoDisplayAWindowSaysWhatToDo() {
        Subscription nowhere =
                Screen.use(new ConsolePresenter(Presenter.DisplayMode.NOWHERE, System.err, failures::add));
        Window window = new Window("Books").show();

        Reports.catching(failures::add, SwingLoop::settle);
        nowhere.cancel();

        assertThat(window.isClosed()).isTrue();
        assertThat(failures).singleElement().asString().contains("--screenshot", "skang test");
    }

    private void drive(Window window, BiConsumer<FormDriver, Window> test) {
        try (FormDriver ui = new FormDriver(failures::add)) {
            window.bind(books).show();
            ui.settle();
            test.accept(ui, window);
        } finally {
            window.dispose();
        }
        assertThat(failures).isEmpty();
    }

    private static long ink(Printable pages, int page) {
        BufferedImage paper = new BufferedImage(612, 792, BufferedImage.TYPE_INT_ARGB);
        try {
            pages.print(paper.createGraphics(), new PageFormat(), page);
        } catch (PrinterException e) {
            throw new AssertionError(e);
        }
        return Arrays.stream(paper.getRGB(0, 0, 612, 792, null, 0, 612))
                .filter(pixel -> pixel != 0)
                .count();
    }

    private static <T> Stream<T> parts(Component root, Class<T> kind) {
        Component[] children =
                root instanceof JMenu menu ? menu.getMenuComponents() : ((java.awt.Container) root).getComponents();
        return Stream.concat(
                Stream.of(root).filter(kind::isInstance).map(kind::cast),
                Arrays.stream(children).flatMap(child -> parts(child, kind)));
    }

    @Test
    void embeddingOpensItOnce() {
        Window embedded = new Window("Embedded", "Text");
        AtomicInteger opened = new AtomicInteger();
        embedded.events().on("open", arguments -> opened.incrementAndGet());
        embedded.embed();
        embedded.embed();
        embedded.dispose();

        assertThat(opened).hasValue(1);
    }
}
