package org.skang.widget;

import java.awt.print.Printable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.grid.GridDriver;
import org.skang.widget.internal.print.GridPrintout;

/** A widget that lists rows in columns, as commands and form tests see it. */
@Internal
public abstract class RowsWidget extends Widget {
    protected RowsWidget(String kind, String name, String... moreProperties) {
        super(kind, name, moreProperties);
    }

    /** Whether a field is one of its columns. */
    public abstract boolean shows(Stuff field);

    /** Focuses a field of the current row, or with null the cell where entry starts. */
    public abstract void focusCell(@Nullable Stuff field);

    /** Focuses its search box. */
    public abstract void focusSearch();

    /** The selected rows. It may wait for the database. */
    public abstract List<Row> selection();

    /** The listed rows on paper. */
    public abstract Printable pages();

    /** What it shows, for a report. It must have rows. */
    public abstract GridPrintout printout();

    /** What form tests work it through. */
    public abstract GridDriver driver();

    /** Whether it lists the rows that this Stuff describes. */
    public final boolean lists(Stuff own) {
        BindingSource subject = subject();
        return subject != null && subject.stuff().equals(own);
    }
}
