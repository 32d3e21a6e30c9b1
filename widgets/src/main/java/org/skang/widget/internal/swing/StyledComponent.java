package org.skang.widget.internal.swing;

import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.text.JTextComponent;
import org.skang.style.TextStyle;

/** Draws a component in a style, and remembers how it looked before. One that never has a style is never touched. */
public final class StyledComponent {
    private final JComponent component;
    private final Color foreground;
    private final Color background;
    private final Font font;
    private final boolean isOpaque;
    private TextStyle style = TextStyle.PLAIN;

    private StyledComponent(JComponent component) {
        this.component = component;
        foreground = component.getForeground();
        background = component.getBackground();
        font = component.getFont();
        isOpaque = component.isOpaque();
    }

    /** Call it after enabling the component and making it editable, since its colours depend on those. */
    public static void apply(JComponent component, TextStyle style) {
        if (component.getClientProperty(StyledComponent.class) instanceof StyledComponent known) {
            known.draw(style);
        } else if (!style.equals(TextStyle.PLAIN)) {
            StyledComponent styled = new StyledComponent(component);
            component.putClientProperty(StyledComponent.class, styled);
            styled.draw(style);
        }
    }

    /** The style of a component, or of the first inside it that has one. */
    public static TextStyle styleIn(JComponent component) {
        if (component.getClientProperty(StyledComponent.class) instanceof StyledComponent styled) {
            return styled.style;
        }
        return Arrays.stream(component.getComponents())
                .filter(JComponent.class::isInstance)
                .map(child -> styleIn((JComponent) child))
                .filter(found -> !found.equals(TextStyle.PLAIN))
                .findFirst()
                .orElse(TextStyle.PLAIN);
    }

    private void draw(TextStyle changed) {
        style = changed;
        // Disabled text has the theme's colour, which suits only the theme's background.
        TextStyle colors = component.isEnabled() ? style : TextStyle.PLAIN;
        boolean isLabel = component instanceof JLabel || component instanceof WrappingLabel;
        Color panel = Theme.color("Panel.background", background);
        Color behind = StyleColors.background(colors, isLabel ? panel : usualBackground());
        Color text = colors.equals(TextStyle.PLAIN) ? foreground : StyleColors.foreground(colors, foreground, behind);
        component.setBackground(behind);
        component.setForeground(text);
        component.setFont(StyleColors.font(style, font));
        if (isLabel || component instanceof JMenuItem) {
            component.setOpaque(isOpaque || colors.background() != null);
        }
        if (component instanceof JTextComponent field) {
            field.setCaretColor(text);
        }
    }

    private Color usualBackground() {
        if (!(component instanceof JTextComponent field)) {
            return background;
        }
        String key =
                !field.isEnabled() ? ".disabledBackground" : field.isEditable() ? ".background" : ".inactiveBackground";
        return Theme.color(field.getUIClassID().replaceFirst("UI$", "") + key, background);
    }
}
