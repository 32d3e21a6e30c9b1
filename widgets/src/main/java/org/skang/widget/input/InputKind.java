package org.skang.widget.input;

import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** One kind of input: how it edits a value in a form and in a grid's cell. It holds no state of its own. */
public interface InputKind {
    /** What forms and grids need to know of a kind. */
    enum Trait {
        /** Grids mask its values and do not copy them, and draft journals leave them out. */
        SECRET,
        /** It offers a list of values, so rows given as its {@code stuff} are the choices. */
        OFFERS_CHOICES,
        /** Its value is any number of the choices. */
        MANY_CHOICES,
        /** It is taller than a line, and takes a whole row of a form. */
        WHOLE_ROW,
        /** It takes all the width that it is given. */
        FILLS_WIDTH,
        /** It takes all the height of a tab that it has to itself. */
        FILLS_TAB,
        /** It may be made narrower than it prefers. */
        SHRINKS,
        /** Its {@code text} property is a caption, and not its value as text. */
        TEXT_IS_CAPTION,
        /** Its cells are centred and open no editor. A click or Space sets them to {@link InputKind#toggled}. */
        TOGGLES
    }

    /** The name in {@code Widgets.of(name, ...)}, in Lua's {@code w.name}, and in a Stuff's {@code widget}. */
    String name();

    /** The type of the value that it holds when it is bound to nothing. */
    Type type();

    /** A new editor for a form. */
    InputEditor editor(InputContext context);

    /** A new editor for a cell, one line high. It lasts for one edit. */
    default InputEditor cellEditor(InputContext context) {
        return editor(context);
    }

    /** A new painter for the cells of one grid, or null to have them drawn as text. */
    default @Nullable CellPainter cellPainter() {
        return null;
    }

    /** Whether it has a trait. */
    default boolean has(Trait trait) {
        return false;
    }

    /** The value that follows a click, for a kind that {@link Trait#TOGGLES}. */
    default @Nullable Object toggled(Stuff field, @Nullable Object value) {
        return value;
    }
}
