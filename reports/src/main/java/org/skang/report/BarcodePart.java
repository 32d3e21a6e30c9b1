package org.skang.report;

import com.lowagie.text.pdf.PdfContentByte;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.barcode.Symbol;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.layout.ReportRun;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PdfCanvas;
import org.skang.report.internal.pdf.PrintStyle;

/**
 * A barcode, as vectors. Its size includes its quiet zones. It holds fields as they are stored: a number has no
 * separators, a date is ISO text and a link is its key. It takes no room if its value is empty. A value that it cannot
 * hold, or only in bars too fine to scan, fails the report with the row and the cause.
 */
public final class BarcodePart extends ReportPart {
    private static final float USUAL_BAR = 0.33f * Band.MM;
    private static final float USUAL_DOT = 0.5f * Band.MM;
    private static final float USUAL_HEIGHT = 16 * Band.MM;
    private static final float USUAL_SIDE = 25 * Band.MM;
    private static final float SHORTEST_BARS = 3 * Band.MM;
    private static final float CAPTION_SIZE = 8;
    private static final int MOST_QUOTED = 40;

    private final BarcodeType type;
    private final ReportText value;
    private ReportAlign align = ReportAlign.LEFT;
    private boolean hasCaption = true;
    private float height;

    BarcodePart(BarcodeType type, ReportText value) {
        this.type = type;
        this.value = value;
    }

    /** Sets its height, with its caption. */
    public BarcodePart height(double millimetres) {
        height = points("height", millimetres);
        return this;
    }

    /** Sets where it goes. */
    public BarcodePart align(ReportAlign where) {
        align = where;
        return this;
    }

    /** Sets whether the value is printed under the bars, as it is by default. QR has no caption. */
    public BarcodePart caption(boolean isPrinted) {
        hasCaption = isPrinted;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        String text = value.fillStored(context);
        if (text.isBlank()) {
            return;
        }
        Symbol symbol;
        try {
            symbol = type.encode(text);
        } catch (IllegalArgumentException e) {
            throw failure(context, text, String.valueOf(e.getMessage()), e);
        }
        float finest = type.finest * Band.MM;
        float room = type == BarcodeType.QR && height > 0 ? Math.min(height, context.width()) : context.width();
        if (room < finest * symbol.width()) {
            double needed = Math.ceil(type.finest * symbol.width());
            throw failure(context, text, ReportRun.TEXTS.get("barcode.tooFine", needed, room / Band.MM), null);
        }
        if (type == BarcodeType.QR) {
            boolean isSized = height > 0 || fixedWidth() > 0;
            float side = isSized ? room : Math.min(room, Math.max(USUAL_SIDE, USUAL_DOT * symbol.width()));
            side = Math.min(side * context.scale(), context.run().page().innerHeight());
            out.accept(square(symbol, Math.max(finest, side / symbol.width()), context));
        } else {
            float widest = room / symbol.width();
            out.accept(linear(symbol, fixedWidth() > 0 ? widest : Math.min(widest, USUAL_BAR), context));
        }
    }

    private Band square(Symbol symbol, float module, PartContext context) {
        float left = align.onLine().offset(context.width() - module * symbol.width());
        return Band.drawn(
                module * symbol.width(), (canvas, x, y) -> fill(canvas, symbol, x + left, y, module, module, 0));
    }

    private Band linear(Symbol symbol, float module, PartContext context) {
        float left = align.onLine().offset(context.width() - module * symbol.width());
        PrintStyle style = captionStyle(symbol, module, context);
        float below = hasCaption ? style.lineHeight() : 0;
        float whole = Math.min(
                (height > 0 ? height : USUAL_HEIGHT) * context.scale(),
                context.run().page().innerHeight());
        float bars = Math.max(SHORTEST_BARS, whole - below);
        return Band.drawn(bars + below, (canvas, x, y) -> {
            fill(canvas, symbol, x + left, y, module, bars, below * 0.6f);
            if (hasCaption) {
                for (Symbol.Caption caption : symbol.captions()) {
                    float from = x + left + caption.x() * module;
                    canvas.text(caption.text(), style, from, y + bars, caption.width() * module, LineAlign.CENTER);
                }
            }
        });
    }

    private static PrintStyle captionStyle(Symbol symbol, float module, PartContext context) {
        PrintStyle unit = PrintStyle.BODY.colored(0).sized(1);
        float size = CAPTION_SIZE * Math.max(context.scale(), 0.75f);
        for (Symbol.Caption caption : symbol.captions()) {
            size = Math.min(size, caption.width() * module / context.fonts().width(caption.text(), unit));
        }
        return unit.sized(size);
    }

    /** One path, since viewers leave pale seams between shapes that are filled one by one. */
    private static void fill(
            PdfCanvas canvas, Symbol symbol, float x, float y, float module, float lineHeight, float guard) {
        PdfContentByte content = canvas.content();
        content.saveState();
        content.setGrayFill(0);
        // Whole modules are written exactly, where points would be rounded bar by bar.
        content.concatCTM(module, 0, 0, -lineHeight, x, canvas.flip(y));
        for (Symbol.Bar bar : symbol.bars()) {
            content.rectangle(bar.x(), bar.line(), bar.width(), bar.isGuard() ? 1 + guard / lineHeight : 1);
        }
        content.fill();
        content.restoreState();
    }

    private IllegalArgumentException failure(
            PartContext context, String text, String cause, @Nullable Exception origin) {
        String quoted = text.codePointCount(0, text.length()) > MOST_QUOTED
                ? text.substring(0, text.offsetByCodePoints(0, MOST_QUOTED)) + "…"
                : text;
        return new IllegalArgumentException(
                ReportRun.TEXTS.get("barcode.failed", type.title, PrintedFields.describe(context.row()), quoted, cause),
                origin);
    }
}
