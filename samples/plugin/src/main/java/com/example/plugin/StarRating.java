package com.example.plugin;

import org.skang.value.Type;
import org.skang.widget.input.CellPainter;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;

/** A whole number from 0 to 5, as a row of stars. Forms and cells use the same editor. */
final class StarRating implements InputKind {
    @Override
    public String name() {
        return "stars";
    }

    @Override
    public Type type() {
        return Type.INTEGER;
    }

    @Override
    public InputEditor editor(InputContext context) {
        return new StarRatingEditor(context);
    }

    @Override
    public CellPainter cellPainter() {
        StarBar bar = new StarBar();
        return (field, value) -> {
            bar.show(field, value);
            // A cell has no room beside the stars, so any other value is left to be drawn as text.
            return StarBar.isRating(value) ? bar : null;
        };
    }
}
