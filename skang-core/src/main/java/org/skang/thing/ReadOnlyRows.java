package org.skang.thing;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows in memory that are worked out from something else, and so cannot be changed. */
abstract class ReadOnlyRows extends MemoryRows {
    ReadOnlyRows(Stuff stuff, @Nullable Parent master) {
        super(stuff, master);
    }

    @Override
    public abstract String readOnlyReason();

    @Override
    public int size() {
        return listed().size();
    }

    @Override
    public Iterator<Row> iterator() {
        return Collections.unmodifiableList(listed()).iterator();
    }

    @Override
    public int indexOf(Row row) {
        return listed().indexOf(row);
    }

    @Override
    public Row add(Map<?, ? extends @Nullable Object> values) {
        throw refusal();
    }

    @Override
    public void delete(Row row) {
        throw refusal();
    }

    @Override
    public List<Problem> problems() {
        return List.of();
    }

    @Override
    public int write() {
        return 0;
    }

    @Override
    public int write(Row row) {
        return 0;
    }

    @Override
    void setPresent(Row row, boolean present) {
        throw refusal();
    }

    private WriteException refusal() {
        return new WriteException(WriteException.Kind.READ_ONLY, readOnlyReason(), null);
    }
}
