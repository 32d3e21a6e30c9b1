package org.skang.report;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.GapBand;
import org.skang.report.internal.layout.PartContext;
import org.skang.thing.Rows;

/** Something in a report. {@link ReportParts} makes them. Their setters return the part itself. */
public abstract class ReportPart {
    private float width;

    /** Only Skang's own modules add kinds of part. */
    @Internal
    protected ReportPart() {}

    /** Sets its width. Without one, a part takes all that there is, or in a row an equal share of the rest. */
    public ReportPart width(double millimetres) {
        width = points("width", millimetres);
        return this;
    }

    /** Hands over its content for a context, from top to bottom. */
    @Internal
    public abstract void layOut(PartContext context, Consumer<Band> out);

    /** Whether a report that has it needs no title at its top. */
    @Internal
    protected boolean replacesTitle() {
        return false;
    }

    /** Whether it needs the paper on its side, if nobody has chosen. */
    boolean isWide(@Nullable Rows rows) {
        return false;
    }

    /** In points, or 0 if it has none. */
    @Internal
    protected final float fixedWidth() {
        return width;
    }

    /** Hands over parts one under another, with a gap between those that have content. */
    @Internal
    public static void stack(List<ReportPart> parts, PartContext context, Consumer<Band> out) {
        var spacer = new Consumer<Band>() {
            boolean isGapDue;
            boolean endsInContent;

            @Override
            public void accept(Band band) {
                endsInContent = !(band instanceof GapBand);
                if (isGapDue && endsInContent) {
                    out.accept(new GapBand(context.body().size()));
                }
                isGapDue = false;
                out.accept(band);
            }
        };
        for (ReportPart part : parts) {
            part.layOut(part.width > 0 ? context.withWidth(Math.min(part.width, context.width())) : context, spacer);
            spacer.isGapDue = spacer.endsInContent;
        }
    }

    /** A length in points. Throws {@link IllegalArgumentException} for one that no page has. */
    @Internal
    public static float points(String name, double millimetres) {
        if (!(millimetres >= 0 && millimetres <= 5000)) {
            throw new IllegalArgumentException(name + " must be from 0 to 5000 mm, not " + millimetres);
        }
        return (float) millimetres * Band.MM;
    }
}
