package com.example.plugin;

import java.awt.event.ActionEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.AbstractAction;
import javax.swing.JComponent;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;

/** A click on a star picks it. Digits and the left and right arrows change the rating, and Delete empties it. */
final class StarRatingEditor implements InputEditor {
    private final InputContext context;
    private final StarBar bar = new StarBar();

    StarRatingEditor(InputContext context) {
        this.context = context;
        bar.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                bar.requestFocusInWindow();
                context.pick((long) bar.starAt(event.getX()));
            }
        });
        bind(KeyStroke.getKeyStroke("LEFT"), () -> step(-1));
        bind(KeyStroke.getKeyStroke("RIGHT"), () -> step(1));
        bind(KeyStroke.getKeyStroke("DELETE"), () -> context.adjust(null));
        for (char digit : "012345".toCharArray()) {
            bind(KeyStroke.getKeyStroke(digit), () -> context.type(String.valueOf(digit)));
        }
    }

    @Override
    public JComponent component() {
        return bar;
    }

    @Override
    public Runnable read(@Nullable Object value) {
        return () -> {
            bar.show(context.field(), value);
            bar.repaint();
        };
    }

    @Override
    public String text() {
        return bar.text();
    }

    @Override
    public void type(String text) {
        context.type(text);
    }

    @Override
    public void typeInCell(String character, boolean isFirst) {
        if (character.matches("[0-5]?")) {
            context.type(character);
        }
    }

    private void step(int by) {
        context.adjust((long) Math.max(0, Math.min(StarBar.MOST, bar.filled() + by)));
    }

    private void bind(KeyStroke key, Runnable action) {
        bar.getInputMap().put(key, key);
        bar.getActionMap().put(key, new AbstractAction() {
            @Override
            public void actionPerformed(ActionEvent event) {
                action.run();
            }
        });
    }
}
