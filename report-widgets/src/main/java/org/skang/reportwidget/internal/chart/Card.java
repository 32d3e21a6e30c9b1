package org.skang.reportwidget.internal.chart;

import com.formdev.flatlaf.ui.FlatUIUtils;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Shape;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.RoundRectangle2D;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Theme;

/** The rounded panel that a chart or a figure is on. It is a tab stop, and shows when it has the focus. */
class Card extends JPanel {
    Card() {
        setOpaque(false);
        setBorder(Theme.padding(Theme.MARGIN, Theme.MARGIN + 2));
        setBackground(Theme.color("Table.background", Color.WHITE));
        addFocusListener(new FocusListener() {
            @Override
            public void focusGained(FocusEvent event) {
                repaint();
            }

            @Override
            public void focusLost(FocusEvent event) {
                repaint();
            }
        });
    }

    /** Says whether the keyboard can reach it. */
    final void setStop(boolean isStop) {
        setFocusable(isStop);
        Focus.setStop(this, isStop);
    }

    /** Runs an action for Enter, for Space, and for a click on a place that has one. */
    final void onAction(BooleanSupplier hasAction, Predicate<Point> pick, Runnable action) {
        Keys.bind(this, "ENTER", hasAction, action);
        Keys.bind(this, "SPACE", hasAction, action);
        addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                if (isEnabled() && SwingUtilities.isLeftMouseButton(event) && event.getClickCount() == 1) {
                    if (isFocusable()) {
                        Focus.request(Card.this);
                    }
                    if (pick.test(event.getPoint()) && hasAction.getAsBoolean()) {
                        action.run();
                    }
                }
            }
        });
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D smooth = (Graphics2D) graphics.create();
        FlatUIUtils.setRenderingHints(smooth);
        int arc = Theme.scale(10);
        Shape outline = new RoundRectangle2D.Double(0.5, 0.5, getWidth() - 1.0, getHeight() - 1.0, arc, arc);
        smooth.setColor(getBackground());
        smooth.fill(outline);
        smooth.setColor(hasFocus() ? Theme.accent() : Theme.line());
        smooth.draw(outline);
        smooth.dispose();
    }
}
