package org.skang.widget;

import java.util.List;
import javax.swing.JLabel;
import org.skang.internal.Internal;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.binding.Binding;

/** A widget that edits one Thing, as layouts, commands and dialogs see it. */
@Internal
public abstract class FieldWidget extends Widget {
    protected FieldWidget(String kind, String name, String... moreProperties) {
        super(kind, name, moreProperties);
    }

    /** The Thing that it edits. */
    public abstract Binding target();

    /** Whether a person could change it now. */
    public abstract boolean isEditable();

    /** Whether its kind of input has a trait. */
    public abstract boolean has(InputKind.Trait trait);

    /** Its caption, which its container lays out. */
    public abstract JLabel caption();

    /** The names that it offers, for form tests. */
    protected List<String> choiceNames() {
        throw new IllegalStateException(this + " has no choices");
    }

    @Override
    public final Stuff field() {
        return target().field();
    }

    /** Whether it edits a field of the rows or parent that this Stuff describes. */
    public final boolean edits(Stuff own) {
        return target().source().stuff().equals(own);
    }
}
