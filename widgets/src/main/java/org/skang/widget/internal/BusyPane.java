package org.skang.widget.internal;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.GridBagLayout;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import net.miginfocom.swing.MigLayout;

/** Covers a window while it cannot take input. {@link InputGate} handles the click on Cancel. */
final class BusyPane extends JPanel {
    private final JButton cancel = new JButton(Texts.get("cancel"));
    private final JProgressBar progress = new JProgressBar();

    BusyPane() {
        super(new GridBagLayout());
        setOpaque(false);
        cancel.setFocusable(false);
        JPanel card = new JPanel(new MigLayout("insets 16, gap 12"));
        card.setBorder(BorderFactory.createLineBorder(Look.line()));
        card.add(Texts.label(Texts.get("working")));
        card.add(progress);
        card.add(cancel);
        add(card);
    }

    boolean isOnCancel(MouseEvent click) {
        return cancel.isShowing()
                && new Rectangle(cancel.getLocationOnScreen(), cancel.getSize()).contains(click.getLocationOnScreen());
    }

    @Override
    public void setVisible(boolean visible) {
        progress.setIndeterminate(visible);
        super.setVisible(visible);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Color veil = getBackground();
        graphics.setColor(new Color(veil.getRed(), veil.getGreen(), veil.getBlue(), 150));
        graphics.fillRect(0, 0, getWidth(), getHeight());
    }
}
