package org.skang.widget.internal.save;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reports;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.WriteLog;
import org.skang.widget.WindowContext;

/** Follows what an action saves, whether by Save or by a script, so that the window then shows what is stored. */
final class WriteTracker {
    private final WindowContext context;
    private @Nullable WriteLog log;

    WriteTracker(WindowContext context) {
        this.context = context;
    }

    /** Runs an action, and then reads again the tables that its writes may have changed. */
    <T> T during(Supplier<T> action) {
        if (log != null) {
            return action.get();
        }
        WriteLog opened = WriteLog.open(context.edited());
        log = opened;
        try {
            return action.get();
        } finally {
            opened.cancel();
            log = null;
            reload(opened.takeStale());
        }
    }

    /** The user's edited rows that the running action has saved. */
    List<Row> saved() {
        return log == null ? List.of() : log.saved();
    }

    /** Reads again now what {@link #during} would at its end. */
    void catchUp() {
        reload(log == null ? List.of() : log.takeStale());
    }

    /** The save has happened, so a failure to read must not pass for a failure to save. */
    void reload(List<Rows> tables) {
        List<Rows> shown = tables.isEmpty() ? tables : context.edited();
        Reports.guard(() -> tables.stream()
                .filter(rows -> shown.contains(rows) && !(rows instanceof Keyed) && rows.isRead())
                .forEach(Rows::refresh));
    }
}
