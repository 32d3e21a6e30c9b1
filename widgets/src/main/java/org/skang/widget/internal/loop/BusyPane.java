package org.skang.widget.internal.loop;

import static java.util.Objects.requireNonNullElse;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.GridBagLayout;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Covers a window while it cannot take input. {@link InputGate} handles the click on Cancel. */
final class BusyPane extends JPanel {
    private final JButton cancel = new JButton(Texts.get("cancel"));
    private final JLabel label = Texts.label(Texts.get("working"));
    private final JProgressBar progress = new JProgressBar();

    BusyPane() {
        super(new GridBagLayout());
        setOpaque(false);
        cancel.setFocusable(false);
        JPanel card = new JPanel(new MigLayout("insets 16, gap 12"));
        card.setBorder(BorderFactory.createLineBorder(Theme.line()));
        card.add(label);
        card.add(progress);
        card.add(cancel);
        add(card);
    }

    void showText(@Nullable String text) {
        label.setText(requireNonNullElse(text, Texts.get("working")));
    }

    boolean isOnCancel(MouseEvent click) {
        return cancel.isShowing()
                && new Rectangle(cancel.getLocationOnScreen(), cancel.getSize()).contains(click.getLocationOnScreen());
    }

    @Override
    public void setVisible(boolean visible) {
        progress.setIndeterminate(visible);
        if (!visible) {
            showText(null);
        }
        super.setVisible(visible);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Color veil = getBackground();
        graphics.setColor(new Color(veil.getRed(), veil.getGreen(), veil.getBlue(), 150));
        graphics.fillRect(0, 0, getWidth(), getHeight());
    }
}
