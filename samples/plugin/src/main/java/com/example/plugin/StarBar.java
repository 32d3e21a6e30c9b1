package com.example.plugin;

import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.geom.Path2D;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;

/** Draws five stars. A value that is no rating is written beside them, so that it is never hidden. */
final class StarBar extends JLabel implements FocusListener {
    static final int MOST = 5;
    private static final Color GOLD = new Color(0xE0A100);

    private int filled;
    private String text = "";

    StarBar() {
        putClientProperty("html.disable", true);
        setIcon(new Stars());
        setDisabledIcon(getIcon());
        setBorder(BorderFactory.createEmptyBorder(4, 2, 4, 2));
        setFocusable(true);
        addFocusListener(this);
    }

    void show(Stuff field, @Nullable Object value) {
        filled = value instanceof Long count && isRating(count) ? count.intValue() : 0;
        text = field.show(value);
        setText(isRating(value) ? "" : text);
    }

    /** Whether stars alone can show a value. */
    static boolean isRating(@Nullable Object value) {
        return value == null || (value instanceof Long count && count >= 0 && count <= MOST);
    }

    int filled() {
        return filled;
    }

    /** The value, as its field shows it. */
    String text() {
        return text;
    }

    /** The star under a point, from 1. */
    int starAt(int x) {
        return Math.max(1, Math.min(MOST, 1 + (x - getInsets().left) / starSize()));
    }

    @Override
    public void focusGained(FocusEvent event) {
        repaint();
    }

    @Override
    public void focusLost(FocusEvent event) {
        repaint();
    }

    /** From the font, which follows the display's scale. */
    private int starSize() {
        return getFont().getSize() * 3 / 2;
    }

    private final class Stars implements Icon {
        @Override
        public int getIconWidth() {
            return MOST * starSize();
        }

        @Override
        public int getIconHeight() {
            return starSize();
        }

        @Override
        public void paintIcon(Component owner, Graphics graphics, int x, int y) {
            Graphics2D pen = (Graphics2D) graphics.create();
            pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            double size = starSize();
            for (int i = 0; i < MOST; i++) {
                Path2D star = star(x + (i + 0.5) * size, y + size / 2, size * 0.42);
                pen.setColor(i < filled && isEnabled() ? GOLD : hasFocus() ? getForeground() : Color.GRAY);
                pen.draw(star);
                if (i < filled) {
                    pen.fill(star);
                }
            }
            if (hasFocus()) {
                pen.setColor(getForeground());
                pen.drawLine(x, y + getIconHeight(), x + getIconWidth(), y + getIconHeight());
            }
            pen.dispose();
        }

        private static Path2D star(double centreX, double centreY, double radius) {
            Path2D star = new Path2D.Double();
            star.moveTo(centreX, centreY - radius);
            for (int corner = 1; corner < 10; corner++) {
                double reach = corner % 2 == 0 ? radius : radius * 0.45;
                double angle = corner * Math.PI / 5;
                star.lineTo(centreX + reach * Math.sin(angle), centreY - reach * Math.cos(angle));
            }
            star.closePath();
            return star;
        }
    }
}
