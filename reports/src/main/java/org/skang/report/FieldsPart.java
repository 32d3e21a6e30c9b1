package org.skang.report;

import com.lowagie.text.Image;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.layout.TextBand;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.PdfFonts;
import org.skang.report.internal.pdf.PrintStyle;
import org.skang.style.Styles;
import org.skang.style.TextStyle;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/** Captions and values of the row, one pair to a line. If all are amounts they stand on the right, as under an invoice. */
public final class FieldsPart extends ReportPart {
    private static final float GAP = 14;

    /** As in a table's cells, so that amounts line up with those above. */
    private static final float INSET = 5;

    private static final float PICTURE_WIDTH = 60 * Band.MM;
    private static final float PICTURE_HEIGHT = 40 * Band.MM;

    private final List<ReportColumn> fields;
    private @Nullable ReportAlign align;

    private record Entry(
            String caption,
            String value,
            PrintStyle style,
            @Nullable Image picture) {}

    FieldsPart(List<ReportColumn> fields) {
        this.fields = List.copyOf(fields);
    }

    /** Sets which side the pairs stand on. */
    public FieldsPart align(ReportAlign where) {
        align = where;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext context, Consumer<Band> out) {
        Parent row = context.requireRow("fields");
        Stuff own = row.stuff();
        List<ReportColumn> shown = !fields.isEmpty()
                ? fields.stream().filter(field -> !field.isSecret(own)).toList()
                : (row instanceof Row listed ? PrintedFields.usual(listed.rows()) : PrintedFields.usual(own))
                        .stream().map(field -> ReportColumn.of(field.name())).toList();
        boolean areAmounts = shown.stream().allMatch(field -> field.alignment(own) == ReportAlign.RIGHT);
        ReportAlign side = align != null ? align : areAmounts ? ReportAlign.RIGHT : ReportAlign.LEFT;
        List<Entry> entries =
                shown.stream().map(field -> entry(field, row, context)).toList();
        PdfFonts fonts = context.fonts();
        PrintStyle captionStyle = context.body().colored(PrintStyle.MUTED);
        float width = context.width() - (side == ReportAlign.RIGHT && areAmounts ? INSET : 0);
        float captions = 0;
        float values = 0;
        for (Entry entry : entries) {
            captions = Math.max(captions, Math.min(width * 0.45f, fonts.width(entry.caption, captionStyle)));
            values = Math.max(values, (float) entry.value
                    .lines()
                    .mapToDouble(line -> fonts.width(line, entry.style))
                    .max()
                    .orElse(0));
        }
        values = Math.min(
                entries.stream().anyMatch(entry -> entry.picture != null) ? Math.max(values, PICTURE_WIDTH) : values,
                width - captions - GAP);
        float x = side.onLine().offset(width - captions - GAP - values);
        LineAlign valueAlign = side == ReportAlign.RIGHT || areAmounts ? LineAlign.RIGHT : LineAlign.LEFT;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            Band band = new TextBand(
                    List.of(
                            TextBand.cell(fonts, entry.caption, captionStyle, x, captions, LineAlign.LEFT),
                            TextBand.cell(fonts, entry.value, entry.style, x + captions + GAP, values, valueAlign)),
                    TextBand.Trim.padded(context.scale()));
            if (entry.picture != null) {
                band = beside(band, entry.picture, x + captions + GAP, values * Math.min(1, context.scale()));
            }
            out.accept(areAmounts && i > 0 ? band.keepWithPrevious() : band);
        }
    }

    private static Band beside(Band caption, Image picture, float left, float room) {
        float scale = Math.min(
                1, Math.min(Math.min(room, PICTURE_WIDTH) / picture.getWidth(), PICTURE_HEIGHT / picture.getHeight()));
        float height = picture.getHeight() * scale;
        return Band.drawn(Math.max(caption.height(), height + INSET), (canvas, x, y) -> {
            caption.draw(canvas, x, y);
            canvas.image(picture, x + left, y + INSET / 2, picture.getWidth() * scale, height);
        });
    }

    private static Entry entry(ReportColumn column, Parent row, PartContext context) {
        Stuff field = column.field(row.stuff());
        String value = column.text != null
                ? column.text.fill(context)
                : PrintedFields.show(row, Objects.requireNonNull(field), column.format);
        TextStyle style = Styles.evaluate(column.style, row, row.stuff())
                .over(field == null ? TextStyle.PLAIN : Styles.ofField(row, field));
        Image picture = column.text == null && field != null && field.type() == Type.BYTES
                ? ImagePart.pictureIn(row.get(field))
                : null;
        return new Entry(
                context.fonts().clean(column.caption(row.stuff())),
                picture == null ? context.fonts().clean(value) : "",
                context.body().with(style),
                picture);
    }
}
