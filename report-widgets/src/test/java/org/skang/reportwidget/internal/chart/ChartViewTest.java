package org.skang.reportwidget.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.widget.FormDriver;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.Window;

class ChartViewTest {
    @ParameterizedTest
    @ValueSource(strings = {"bar", "line", "pie"})
    void thePointerFindsEachGroup(String shape) throws Exception {
        EventQueue.invokeAndWait(() -> {
            try (FormDriver driver = new FormDriver(failure -> {
                throw failure;
            })) {
                Keyed rows = new Keyed("sales");
                rows.stuff().declare("name", Type.STRING);
                rows.stuff().declare("amount", Type.INTEGER);
                rows.add(Map.of("name", "Ink", "amount", 3));
                Row marked = rows.add(Map.of("name", "<html><b>Box", "amount", 1));
                List<Object> clicked = new ArrayList<>();
                Widget chart = Widgets.of("chart", "sales")
                        .with("shape", shape)
                        .with("by", "name")
                        .with("values", List.of("amount"))
                        .with("action", (Command) arguments -> clicked.add(arguments.get(0)));
                Window window = new Window("Home", chart).bind(rows).show();
                driver.settle();
                JComponent view = chart.component();
                assertThat(view.getAccessibleContext().getAccessibleName()).isEqualTo("Sales");
                assertThat(view.getAccessibleContext().getAccessibleDescription())
                        .contains("Ink – Amount: 3");

                MouseEvent click = over(view, "Box – Amount: 1");
                assertThat(BasicHTML.isHTMLString(view.getToolTipText(click))).isFalse();
                view.dispatchEvent(click);
                driver.settle();
                assertThat(clicked).containsExactly(marked);
                assertThat(rows.current()).isSameAs(marked);
                window.dispose();
            }
        });
    }

    private static MouseEvent over(JComponent view, String tip) {
        view.setSize(400, 300);
        view.paint(new BufferedImage(400, 300, BufferedImage.TYPE_INT_RGB).createGraphics());
        return IntStream.range(0, 400)
                .mapToObj(x -> new MouseEvent(
                        view, MouseEvent.MOUSE_CLICKED, 0, 0, x, 150, 0, 0, 1, false, MouseEvent.BUTTON1))
                .filter(event -> String.valueOf(view.getToolTipText(event)).contains(tip))
                .findFirst()
                .orElseThrow();
    }
}
