package org.skang.widget;

import javax.swing.JComponent;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Note;

/** A problem that stays in a window without being in the way: it takes no focus and needs no answer. */
final class Notice extends Widget {
    Notice() {
        super("notice", "notice");
    }

    @Override
    String shownText() {
        return text("text");
    }

    @Override
    JComponent build() {
        Note note = Note.fitting(0, Look.scale(560));
        note.setForeground(Look.error());
        note.setOpaque(true);
        note.setBackground(Look.tint(Look.color("Panel.background", note.getBackground()), Look.error(), 0.08f));
        note.setBorder(Look.padding(6, Look.GAP));
        follow(live -> {
            String text = text("text");
            return () -> note.say(text);
        });
        return note;
    }
}
