package org.skang.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.ColumnsBand;
import org.skang.report.internal.layout.PartContext;

/** Parts side by side, or one under another. */
final class BoxPart extends ReportPart {
    private static final float GAP = 16;
    private static final float NARROWEST = 40;

    private final List<ReportPart> parts;
    private final boolean isRow;

    BoxPart(List<ReportPart> parts, boolean isRow) {
        this.parts = List.copyOf(parts);
        this.isRow = isRow;
    }

    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        if (!isRow) {
            stack(parts, context, out);
            return;
        }
        float gap = Math.min(GAP, context.width() / 20);
        float room = context.width() - gap * (parts.size() - 1);
        float fixed = (float) parts.stream().mapToDouble(ReportPart::fixedWidth).sum();
        long flexible = parts.stream().filter(part -> part.fixedWidth() == 0).count();
        float share = Math.max(NARROWEST, (room - fixed) / Math.max(1, flexible));
        float shrink = Math.min(1, room / (fixed + share * flexible));
        List<ColumnsBand.BandStack> stacks = new ArrayList<>();
        float x = 0;
        for (ReportPart part : parts) {
            float width = shrink * (part.fixedWidth() > 0 ? part.fixedWidth() : share);
            List<Band> bands = new ArrayList<>();
            part.layOut(context.withWidth(width), bands::add);
            stacks.add(new ColumnsBand.BandStack(x, bands));
            x += width + gap;
        }
        Band band = new ColumnsBand(stacks);
        if (band.height() > 0) {
            out.accept(replacesTitle() ? band.keepWithNext() : band);
        }
    }

    @Override
    protected boolean replacesTitle() {
        return parts.stream().anyMatch(ReportPart::replacesTitle);
    }
}
