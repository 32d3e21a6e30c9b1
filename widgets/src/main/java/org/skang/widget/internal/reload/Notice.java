package org.skang.widget.internal.reload;

import javax.swing.JComponent;
import org.skang.widget.Widget;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/** An error message inside a window. Unlike a dialog, it takes no focus and needs no answer. */
final class Notice extends Widget {
    Notice() {
        super("notice", "notice");
    }

    @Override
    protected String shownText() {
        return text("text");
    }

    @Override
    protected JComponent build() {
        WrappingLabel note = WrappingLabel.fitting(0, Theme.scale(560));
        note.setForeground(Theme.error());
        note.setOpaque(true);
        note.setBackground(Theme.tint(Theme.color("Panel.background", note.getBackground()), Theme.error(), 0.08f));
        note.setBorder(Theme.padding(6, Theme.GAP));
        follow(updater -> {
            String text = text("text");
            return () -> note.showText(text);
        });
        return note;
    }
}
