package org.skang.widget.input;

import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Unparsed;

/** Draws values in a grid's cells, as a Swing cell renderer does: it sets up one component again for each cell. */
@FunctionalInterface
public interface CellPainter {
    /**
     * The component that shows a value, or null to have it drawn as text. The grid then sets the colours, font and
     * border. This runs for each cell that is painted.
     *
     * @param value may be null, out of range, or an {@link Unparsed} that holds mistyped text
     */
    @Nullable
    JComponent component(Stuff field, @Nullable Object value);
}
