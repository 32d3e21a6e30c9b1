package org.skang.report;

import com.lowagie.text.pdf.PdfContentByte;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.BreakBand;
import org.skang.report.internal.layout.GapBand;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.layout.ReportRun;
import org.skang.report.internal.pdf.PdfCanvas;
import org.skang.thing.Row;
import org.skang.value.Type;

/** The one part of a report of {@link Labels}. Each sheet is a band as tall as its page, so only one is held at a time. */
final class LabelsPart extends ReportPart {
    static final int MOST_COPIES = 100_000;
    private static final float GAP = 3;
    private static final int SMALLEST_PERCENT = 50;
    private static final int STEP_PERCENT = 5;

    private final LabelSheet sheet;
    private final List<ReportPart> parts;
    private final Function<Row, ? extends @Nullable Object> copies;
    private final int start;
    private final float innerWidth;
    private final float innerHeight;
    private final boolean isOutlined;

    LabelsPart(
            LabelSheet sheet,
            List<ReportPart> parts,
            Function<Row, ? extends @Nullable Object> copies,
            int start,
            double sidePadding,
            double endPadding,
            boolean isOutlined) {
        this.sheet = sheet;
        this.parts = parts;
        this.copies = copies;
        this.start = start;
        this.isOutlined = isOutlined;
        innerWidth = toPoints(sheet.width() - 2 * sidePadding);
        innerHeight = toPoints(sheet.height() - 2 * endPadding);
    }

    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        List<List<Band>> labels = new ArrayList<>(Collections.nCopies(start - 1, List.of()));
        boolean isEmpty = true;
        for (Row row : context.listed("labels")) {
            long count = copiesOf(row);
            List<Band> label = count == 0 ? List.of() : fit(context.withRow(row).withWidth(innerWidth));
            for (long copy = 0; copy < count; copy++) {
                if (labels.size() == sheet.count()) {
                    handOver(labels, out);
                    context.run().keepAlive();
                }
                labels.add(label);
                isEmpty = false;
            }
            context.run().countRow();
        }
        if (isEmpty) {
            labels.add(List.of(context.withWidth(innerWidth).noRows()));
        }
        handOver(labels, out);
    }

    @Override
    protected boolean replacesTitle() {
        return true;
    }

    private long copiesOf(Row row) {
        Object given = copies.apply(row);
        if (given == null) {
            return 0;
        }
        if (Type.INTEGER.fit(given) instanceof Long count && count >= 0 && count <= MOST_COPIES) {
            return count;
        }
        throw new IllegalArgumentException(
                ReportRun.TEXTS.get("label.copies", PrintedFields.describe(row), given, MOST_COPIES));
    }

    /** The content at the largest size that fits, and that breaks no word in two if any size avoids it. */
    private List<Band> fit(PartContext context) {
        List<Band> largest = null;
        for (int percent = 100; percent >= SMALLEST_PERCENT; percent -= STEP_PERCENT) {
            long broken = context.fonts().brokenWords();
            List<Band> bands = content(context.withScale(percent / 100f));
            if (Band.heightOf(bands) <= innerHeight) {
                if (context.fonts().brokenWords() == broken) {
                    return bands;
                }
                largest = largest == null ? bands : largest;
            }
        }
        if (largest == null) {
            throw new IllegalArgumentException(ReportRun.TEXTS.get(
                    "label.overfull", PrintedFields.describe(context.row()), sheet.width(), sheet.height()));
        }
        return largest;
    }

    /** As {@link #stack}, with gaps that suit a label. */
    private List<Band> content(PartContext context) {
        List<Band> bands = new ArrayList<>();
        for (ReportPart part : parts) {
            int before = bands.size();
            stack(List.of(part), context, bands::add);
            if (before > 0 && bands.size() > before) {
                bands.add(before, new GapBand(GAP * context.scale()));
            }
        }
        return bands;
    }

    private void handOver(List<List<Band>> labels, Consumer<Band> out) {
        List<List<Band>> full = List.copyOf(labels);
        labels.clear();
        out.accept(Band.drawn(toPoints(sheet.paper().height()), (canvas, x, y) -> draw(full, canvas)));
        out.accept(new BreakBand());
    }

    private void draw(List<List<Band>> labels, PdfCanvas canvas) {
        float width = toPoints(sheet.width());
        float height = toPoints(sheet.height());
        for (int i = 0; i < sheet.count(); i++) {
            int row = i / sheet.columns();
            float x = toPoints(sheet.left() + i % sheet.columns() * (sheet.width() + sheet.columnGap()));
            float y = toPoints(sheet.top() + row * (sheet.height() + sheet.rowGap()));
            if (isOutlined) {
                PdfContentByte content = canvas.content();
                content.setGrayStroke(0.6f);
                content.setLineWidth(0.3f);
                content.rectangle(x, canvas.flip(y + height), width, height);
                content.stroke();
            }
            if (i < labels.size()) {
                List<Band> bands = labels.get(i);
                Band.drawAll(bands, canvas, x + (width - innerWidth) / 2, y + (height - Band.heightOf(bands)) / 2);
            }
        }
    }

    private static float toPoints(double millimetres) {
        return (float) millimetres * Band.MM;
    }
}
