package org.skang.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.chart.ChartShape;
import org.skang.report.internal.chart.ChartSpec;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.BreakBand;
import org.skang.report.internal.layout.GapBand;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.pdf.PrintStyle;
import org.skang.thing.Parent;
import org.skang.value.Bytes;

/** Makes the parts of a {@link Report}. A string is a {@link ReportText#template template}. */
public final class ReportParts {
    private ReportParts() {}

    /** Parts that are repeated for each row, on a new page. */
    public static EachPart each(ReportPart... parts) {
        return new EachPart(List.of(parts));
    }

    /** Large bold text, which stays with what follows it. */
    public static TextPart heading(String template) {
        return heading(ReportText.template(template));
    }

    /** Large bold text, which stays with what follows it. */
    public static TextPart heading(ReportText text) {
        return new TextPart(text, true);
    }

    /** A paragraph. */
    public static TextPart text(String template) {
        return text(ReportText.template(template));
    }

    /** A paragraph. */
    public static TextPart text(ReportText text) {
        return new TextPart(text, false);
    }

    /** A listing of the report's rows, unless it is given others. */
    public static TablePart table() {
        return new TablePart();
    }

    /** Captions and values of the row. With no names, of every plain field. */
    public static FieldsPart fields(String... names) {
        return fields(Stream.of(names).map(ReportColumn::of).toList());
    }

    /** Captions and values of the row. */
    public static FieldsPart fields(List<ReportColumn> fields) {
        return new FieldsPart(fields);
    }

    /** Parts side by side. */
    public static ReportPart row(ReportPart... parts) {
        return new BoxPart(List.of(parts), true);
    }

    /** Parts one under another, as one part of a row. */
    public static ReportPart column(ReportPart... parts) {
        return new BoxPart(List.of(parts), false);
    }

    /** A picture from a file. */
    public static ImagePart image(Path file) {
        return new ImagePart(context -> file);
    }

    /** The picture that a function gives for the row: a {@link Path}, {@link Bytes}, a byte array, or null for none. */
    public static ImagePart imageFrom(Function<@Nullable Parent, ? extends @Nullable Object> picture) {
        return new ImagePart(context -> picture.apply(context.row()));
    }

    /** Bars for fields of numbers, labelled by another field. With no values, for the count. */
    public static ChartPart barChart(String by, String... values) {
        return new ChartPart(new ChartSpec(ChartShape.BAR, by, List.of(values)));
    }

    /** A line for each field of numbers, labelled by another field. With no values, for the count. */
    public static ChartPart lineChart(String by, String... values) {
        return new ChartPart(new ChartSpec(ChartShape.LINE, by, List.of(values)));
    }

    /** A pie of one field of numbers or of {@code count}, labelled by another field. */
    public static ChartPart pieChart(String by, String value) {
        return new ChartPart(new ChartSpec(ChartShape.PIE, by, List.of(value)));
    }

    /** A large number under its label. */
    public static ReportPart figure(ReportText label, ReportText number) {
        return new FigurePart(label, number);
    }

    /** A barcode. */
    public static BarcodePart barcode(BarcodeType type, String template) {
        return barcode(type, ReportText.template(template));
    }

    /** A barcode. */
    public static BarcodePart barcode(BarcodeType type, ReportText value) {
        return new BarcodePart(type, value);
    }

    /** A thin line across. */
    public static ReportPart rule() {
        return single(context -> Band.drawn(
                        1, (canvas, x, y) -> canvas.fill(x, y, context.width(), 0.6f, PrintStyle.RULE))
                .keepWithPrevious());
    }

    /** Empty space, in place of the usual gap between two parts. */
    public static ReportPart space(double millimetres) {
        float height = ReportPart.points("space", millimetres);
        return single(context -> new GapBand(height * context.scale()));
    }

    /** Starts a new page, unless nothing is on this one. */
    public static ReportPart pageBreak() {
        return single(context -> new BreakBand());
    }

    private static ReportPart single(Function<PartContext, Band> band) {
        return new ReportPart() {
            @Override
            public void layOut(PartContext context, Consumer<Band> out) {
                out.accept(band.apply(context));
            }
        };
    }
}
