package org.skang.widget.internal.window;

import java.util.List;
import java.util.stream.Stream;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.widget.FieldWidget;
import org.skang.widget.WindowContext;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.edit.EditSession;
import org.skang.widget.internal.recovery.DraftRecovery;

/** A window, as crash recovery needs to see it. */
record RecoveryHost(WindowContext context) implements DraftRecovery.Host {
    @Override
    public List<Rows> edited() {
        return context.edited();
    }

    @Override
    public EditSession session() {
        return context.session();
    }

    @Override
    public List<Stuff> secretFields() {
        return context.root()
                .descendants()
                .flatMap(widget -> widget instanceof FieldWidget input && input.has(InputKind.Trait.SECRET)
                        ? Stream.of(input.field())
                        : Stream.empty())
                .toList();
    }

    @Override
    public void reveal(Row row) {
        context.reveal(row, null);
    }
}
