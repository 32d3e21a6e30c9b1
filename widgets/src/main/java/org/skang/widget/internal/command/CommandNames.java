package org.skang.widget.internal.command;

import java.util.List;
import org.skang.internal.Names;

/** The names of the usual commands, in the order that toolbars and menus show them. */
public final class CommandNames {
    /** A {@code -} is a dividing line. */
    public static final List<String> USUAL = Names.split(
            "new, duplicate, delete, -, save, revert, -, undo, redo, -, refresh, find, import, export, print, close");

    private CommandNames() {}
}
