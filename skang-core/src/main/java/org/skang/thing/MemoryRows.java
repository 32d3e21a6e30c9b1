package org.skang.thing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that are all in memory and have nowhere to be written, so that none is ever unsaved. */
abstract class MemoryRows extends AbstractRows {
    MemoryRows(Stuff stuff, @Nullable Parent master) {
        super(stuff, master, null);
    }

    /** The rows that the caller's view lists. */
    abstract List<Row> listed();

    @Override
    public int sizeSoFar() {
        return size();
    }

    @Override
    public @Nullable Row at(int index) {
        List<Row> listed = listed();
        return index >= 0 && index < listed.size() ? listed.get(index) : null;
    }

    @Override
    public boolean canQuery(Stuff field) {
        return stuff().equals(field.owner) && !field.spec.type.isContainer();
    }

    @Override
    public List<Row> unsaved() {
        return List.of();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public void revert() {}

    @Override
    public void revert(Row row) {}

    @Override
    public void resolve(Side side, @Nullable Problem problem) {}
}
