package org.skang.squeal.internal.convert;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.IsoText;

/** Says what was dropped or assumed in one column: each kind once, with its first example. */
final class ColumnNotes {
    private final String column;
    private final Consumer<String> listener;
    private final Set<String> said = ConcurrentHashMap.newKeySet();

    ColumnNotes(RecordSource source, int column, Consumer<String> listener) {
        String header = source.headers().get(column);
        this.column = header.isEmpty() ? "#" + (column + 1) : "'" + TransferMessages.abbreviate(header) + "'";
        this.listener = listener;
    }

    void add(String kind, String text, @Nullable Object value) {
        if (said.add(kind)) {
            listener.accept(TransferMessages.get(
                    "read." + kind, column, TransferMessages.abbreviate(text.strip()), IsoText.of(value)));
        }
    }

    /** Each spelling of NULL gets a note of its own. */
    void addNull(String text) {
        if (said.add("null " + text.strip())) {
            listener.accept(TransferMessages.get("read.null", column, text.strip()));
        }
    }
}
