package org.skang.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.BreakBand;
import org.skang.report.internal.layout.GapBand;
import org.skang.report.internal.layout.PartContext;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Rows;

/** Parts that are repeated for each row. */
public final class EachPart extends ReportPart {
    private final RowSource source = new RowSource("each");
    private final List<ReportPart> parts;
    private @Nullable Boolean newPage;
    private boolean restartsNumbers;

    EachPart(List<ReportPart> parts) {
        this.parts = List.copyOf(parts);
    }

    /** Goes through a detail of the row. */
    public EachPart detail(String name) {
        source.setDetail(name);
        return this;
    }

    /** Goes through other rows than the report's. */
    public EachPart rows(Rows rows) {
        return rowsFrom(row -> rows);
    }

    /** Goes through the rows that a function gives for the row, which is null outside {@code each}. */
    public EachPart rowsFrom(Function<@Nullable Parent, Rows> rows) {
        source.set(rows);
        return this;
    }

    /** Sets whether each row starts a page. By default it does, unless the rows belong to another row. */
    public EachPart newPage(boolean starts) {
        newPage = starts;
        return this;
    }

    /** Sets whether each row's pages are counted on their own, as for invoices that go to different people. */
    public EachPart restartNumbers(boolean restarts) {
        restartsNumbers = restarts;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext outer, Consumer<Band> out) {
        PartContext context = source.open(outer);
        boolean isNested = source.isOwn() && outer.row() != null;
        boolean breaks = newPage != null ? newPage : !isNested;
        boolean isFirst = true;
        for (Row row : context.listed("each")) {
            if (breaks) {
                out.accept(isNested ? new BreakBand() : BreakBand.before(row, restartsNumbers));
            } else if (!isFirst) {
                out.accept(new GapBand(context.body().lineHeight()));
            }
            isFirst = false;
            stack(parts, context.withRow(row), out);
            context.run().countRow();
        }
        if (isFirst && !isNested) {
            out.accept(context.noRows());
        }
    }

    @Internal
    @Override
    protected boolean replacesTitle() {
        return !Boolean.FALSE.equals(newPage);
    }
}
