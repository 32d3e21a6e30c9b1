package org.skang.widget.internal.editor;

import javax.swing.JCheckBox;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.input.CellPainter;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.swing.Texts;

/** The {@code check} input. In a grid it is drawn as a box, and toggles without opening an editor. */
final class CheckInput implements InputKind {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public Type type() {
        return Type.BOOLEAN;
    }

    @Override
    public InputEditor editor(InputContext context) {
        return new CheckEditor(context);
    }

    @Override
    public CellPainter cellPainter() {
        JCheckBox box = Texts.plain(new JCheckBox());
        box.setBorderPainted(true);
        box.setHorizontalAlignment(SwingConstants.CENTER);
        return (field, value) -> {
            CheckEditor.show(box, field, value);
            return box;
        };
    }

    @Override
    public boolean has(Trait trait) {
        return trait == Trait.TOGGLES || trait == Trait.TEXT_IS_CAPTION;
    }

    @Override
    public Object toggled(Stuff field, @Nullable Object value) {
        return CheckEditor.toggled(field, value);
    }
}
