package org.skang.report;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.TextBand;
import org.skang.report.internal.pdf.PrintStyle;
import org.skang.style.Styles;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** A paragraph or a heading. It wraps, and takes no room if it is empty. */
public final class TextPart extends ReportPart {
    private final ReportText text;
    private final boolean isHeading;
    private PrintStyle base;
    private ReportAlign align = ReportAlign.LEFT;
    private @Nullable Object style;

    TextPart(ReportText text, boolean isHeading) {
        this.text = text;
        this.isHeading = isHeading;
        base = isHeading ? PrintStyle.BODY.strong().sized(18) : PrintStyle.BODY;
    }

    /** Sets the size of the text, in points. */
    public TextPart size(double points) {
        if (!(points >= 3 && points <= 200)) {
            throw new IllegalArgumentException("size must be from 3 to 200 points, not " + points);
        }
        base = base.sized((float) points);
        return this;
    }

    /** Sets where its lines go. */
    public TextPart align(ReportAlign where) {
        align = where;
        return this;
    }

    /** Sets a style, or a function of the row that gives one: whatever {@link Styles#evaluate} takes. */
    public TextPart style(@Nullable Object given) {
        Styles.check(given);
        style = given;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        String words = text.fill(context);
        if (words.isBlank()) {
            return;
        }
        Parent row = context.row();
        PrintStyle look = base.sized(base.size() * context.scale())
                .with(Styles.evaluate(style, row, row == null ? new Stuff("text", Type.STRING) : row.stuff()));
        Band band = TextBand.paragraph(context.fonts(), words, look, context.width(), align.onLine());
        out.accept(isHeading ? band.keepWithNext() : band);
    }

    @Internal
    @Override
    protected boolean replacesTitle() {
        return isHeading;
    }
}
