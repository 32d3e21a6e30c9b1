package org.skang.reportwidget.internal.chart;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.value.Command;
import org.skang.widget.Widget;
import org.skang.widget.internal.binding.BindingSource;

/** A widget that only shows its rows, so commands, Save and the status line go on meaning the rows beside it. */
abstract class CardWidget extends Widget {
    CardWidget(String kind, String name, String... moreProperties) {
        super(kind, name, moreProperties);
    }

    @Override
    public final @Nullable BindingSource subject() {
        return null;
    }

    /** Runs the action for the user. A function gets the row that the supplier gives. */
    final void act(Supplier<@Nullable Parent> chosen) {
        Object action = get("action");
        Runnable withRow = () -> {
            Parent row = chosen.get();
            if (action instanceof Command function) {
                function.run(Arrays.asList(row, this));
            } else {
                context().perform(action, Objects.requireNonNull(container()));
            }
        };
        context().act(withRow, this);
    }
}
