package org.skang.widget.internal.editor;

import org.skang.thing.Stuff;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;

/** What each built-in editor keeps: its context, and the Stuff that shows and parses its value. */
abstract class AbstractEditor implements InputEditor {
    final InputContext context;
    final Stuff format;

    AbstractEditor(InputContext context) {
        this.context = context;
        format = context.field();
    }
}
