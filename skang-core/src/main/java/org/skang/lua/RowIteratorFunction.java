package org.skang.lua;

import java.util.Iterator;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.skang.internal.PositionedIterator;
import org.skang.thing.Row;
import org.skang.thing.WriteException;

/** What {@code ipairs(rows)} calls for each position and row. */
final class RowIteratorFunction extends VarArgFunction {
    private final ScriptHost host;
    private final Iterator<Row> rows;
    private int steps;

    RowIteratorFunction(ScriptHost host, Iterator<Row> rows) {
        this.host = host;
        this.rows = rows;
    }

    @Override
    public Varargs invoke(Varargs ignored) {
        return host.runtime().onOwnerThread(this::step);
    }

    private Varargs step() {
        try {
            if (!rows.hasNext()) {
                return NIL;
            }
            Row row = rows.next();
            steps = 1 + (rows instanceof PositionedIterator<?> walker ? walker.position() : steps);
            return varargsOf(valueOf(steps), host.bridge().toLua(row));
        } catch (WriteException e) {
            throw host.raise(e);
        }
    }
}
