package org.skang.widget.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skang.style.TextStyle;
import org.skang.thing.Keyed;
import org.skang.value.Type;
import org.skang.widget.OnEventThread;
import org.skang.widget.Widgets;
import org.skang.widget.internal.swing.StyledComponent;
import org.skang.widget.internal.swing.Theme;

@ExtendWith(OnEventThread.class)
class StyleContrastTest {
    @Test
    void everyStyleIsLegibleInBothThemes() {
        try {
            for (boolean dark : List.of(true, false)) {
                Theme.install(dark);
                cellsAreLegibleWhenStripedOrSelected();
                componentsAreLegibleAndGoBackToTheirOwnColours();
            }
        } finally {
            Theme.install(false);
        }
    }

    private static void cellsAreLegibleWhenStripedOrSelected() {
        Keyed rows = new Keyed("rows");
        rows.stuff().declare("a", Type.INTEGER);
        for (int i = 0; i < 4; i++) {
            rows.add(Map.of("a", i));
        }
        GridSteps steps = (ui, grid, table) -> {
            for (int last : List.of(2, 3)) {
                ui.select(grid, 2, last);
                for (Object style : styles()) {
                    rows.stuff().set("style", style);
                    for (int row = 0; row < 4; row++) {
                        assertLegible(table.prepareRenderer(table.getCellRenderer(row, 0), row, 0), style);
                    }
                }
            }
        };
        steps.runOn(Widgets.grid(), rows);
    }

    private static void componentsAreLegibleAndGoBackToTheirOwnColours() {
        JTextField readOnly = new JTextField();
        readOnly.setEditable(false);
        for (JComponent component : List.of(new JTextField(), readOnly, new JLabel(), new JButton())) {
            List<Color> before = List.of(component.getForeground(), component.getBackground());
            for (Object style : styles()) {
                StyledComponent.apply(component, TextStyle.from(style));
                assertLegible(component, style);
            }
            StyledComponent.apply(component, TextStyle.PLAIN);
            assertThat(List.of(component.getForeground(), component.getBackground()))
                    .isEqualTo(before);
        }
    }

    private static List<Object> styles() {
        List<Object> styles = new ArrayList<>(List.of(TextStyle.Look.values()));
        for (String color : List.of("black", "white", "#777", "yellow", "blue", "red", "#ffc")) {
            styles.add(Map.of("color", color));
            styles.add(Map.of("background", color));
            styles.add(Map.of("color", color, "background", color));
            styles.add(Map.of("look", "danger", "background", color));
        }
        return styles;
    }

    private static void assertLegible(Component drawn, Object style) {
        double ratio = (luminance(drawn.getForeground()) + 0.05) / (luminance(drawn.getBackground()) + 0.05);
        assertThat(Math.max(ratio, 1 / ratio)).as("%s", style).isGreaterThan(4.499);
    }

    private static double luminance(Color color) {
        return 0.2126 * linear(color.getRed()) + 0.7152 * linear(color.getGreen()) + 0.0722 * linear(color.getBlue());
    }

    private static double linear(int channel) {
        double share = channel / 255.0;
        return share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    }
}
