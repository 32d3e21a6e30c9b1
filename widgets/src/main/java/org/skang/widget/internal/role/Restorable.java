package org.skang.widget.internal.role;

import org.skang.widget.Widget;

/** A widget with state that the user has set, which must survive when its script is run again. */
public interface Restorable {
    /** Takes over the state of the widget of the same kind and name in the earlier run. */
    void restoreFrom(Widget earlier);
}
