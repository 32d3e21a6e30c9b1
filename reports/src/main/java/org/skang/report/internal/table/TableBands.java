package org.skang.report.internal.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.ColumnsBand;
import org.skang.report.internal.layout.GapBand;
import org.skang.report.internal.layout.ReportRun;
import org.skang.report.internal.layout.TextBand;
import org.skang.report.internal.pdf.LineAlign;
import org.skang.report.internal.pdf.LineBreaker;
import org.skang.report.internal.pdf.PrintStyle;

/** Makes the bands of one section of a table: its header, and each group's heading, lines and subtotal. */
final class TableBands implements RecordSpool.Visitor {
    private static final int NONE = PrintStyle.NONE;

    private final ReportRun run;
    private final List<PrintedColumn> columns;
    private final List<String> groupCaptions;
    private final TableSection section;
    private final Consumer<Band> out;
    private final PrintStyle plain;
    private final float padding;
    private final TextBand.Trim lineTrim;

    /** The grand totals, and then those of each open group. */
    private final List<BigDecimal[]> sums = new ArrayList<>();

    /** What a new page starts with: the header, and then each open group's heading. */
    private List<Band> repeated;

    private List<GroupKey> open = List.of();

    TableBands(
            ReportRun run,
            List<PrintedColumn> columns,
            List<String> groupCaptions,
            TableSection section,
            Consumer<Band> out) {
        this.run = run;
        this.columns = columns;
        this.groupCaptions = groupCaptions;
        this.section = section;
        this.out = out;
        plain = PrintStyle.BODY.sized(section.fontSize());
        padding = TableSection.PADDING * plain.size();
        lineTrim = trim(0.28f, NONE, NONE, PrintStyle.RULE);
        List<TextBand.TextCell> captions = IntStream.range(0, section.columns().size())
                .mapToObj(i -> cell(i, run.fonts().clean(column(i).caption), plain.strong()))
                .toList();
        repeated =
                List.of(new TextBand(captions, trim(0.45f, PrintStyle.SHADE, NONE, PrintStyle.MUTED)).keepWithNext());
        sums.add(zeros());
    }

    void start() {
        out.accept(repeated.get(0));
    }

    @Override
    public void group(List<GroupKey> keys, BigDecimal[] amounts) {
        int same = 0;
        while (same < open.size() && open.get(same).identity.equals(keys.get(same).identity)) {
            same++;
        }
        closeGroups(same);
        for (int level = same; level < keys.size(); level++) {
            String heading = ReportRun.TEXTS.get("group", groupCaptions.get(level), keys.get(level).label);
            out.accept(heading(heading, level).under(repeated));
            repeated = Stream.concat(
                            repeated.stream(), Stream.of(heading(ReportRun.TEXTS.get("continued", heading), level)))
                    .toList();
            sums.add(zeros());
        }
        open = keys;
        sums.forEach(level -> RecordSpool.addTo(level, amounts));
    }

    @Override
    public void line(RecordSpool.Line line) {
        List<TextBand.TextCell> cells = new ArrayList<>(section.columns().size());
        for (int column : section.columns()) {
            cells.add(cell(
                    cells.size(),
                    line.cells().get(column),
                    line.styles().isEmpty() ? plain : plain.with(line.styles().get(column))));
        }
        out.accept(new TextBand(cells, lineTrim).under(repeated));
        run.keepAlive();
    }

    void finish(boolean isEmpty) {
        if (isEmpty) {
            out.accept(new TextBand(
                    List.of(across(ReportRun.TEXTS.get("noRows"), plain.colored(PrintStyle.MUTED), section.width())),
                    lineTrim));
        }
        closeGroups(0);
        totals(
                ReportRun.TEXTS.get(groupCaptions.isEmpty() ? "total" : "grandTotal"),
                sums.get(0),
                trim(0.45f, PrintStyle.SHADE, PrintStyle.INK, NONE));
    }

    private void closeGroups(int kept) {
        for (int level = open.size() - 1; level >= kept; level--) {
            totals(
                    ReportRun.TEXTS.get("subtotal", open.get(level).label),
                    sums.remove(level + 1),
                    trim(0.35f, NONE, PrintStyle.MUTED, NONE));
            repeated = List.copyOf(repeated.subList(0, level + 1));
        }
    }

    private Band heading(String text, int level) {
        PrintStyle style = plain.strong()
                .sized(plain.size() * (level == 0 ? 1.2f : 1))
                .colored(level == 0 ? PrintStyle.INK : PrintStyle.MUTED);
        Band words =
                new TextBand(List.of(across(text, style, section.width())), trim(0.25f, NONE, NONE, PrintStyle.RULE));
        Band gap = new GapBand(plain.size() * (level == 0 ? 0.8f : 0.3f));
        return new ColumnsBand(List.of(new ColumnsBand.BandStack(0, List.of(gap, words)))).keepWithNext();
    }

    private void totals(String label, BigDecimal[] amounts, TextBand.Trim trim) {
        List<TextBand.TextCell> cells = new ArrayList<>();
        for (int i = 0; i < section.columns().size(); i++) {
            Function<BigDecimal, String> total = column(i).total;
            if (total != null) {
                int place = (int) columns.stream()
                        .limit(section.columns().get(i))
                        .filter(column -> column.total != null)
                        .count();
                cells.add(cell(i, run.fonts().clean(total.apply(amounts[place])), plain.strong()));
            }
        }
        if (cells.isEmpty()) {
            return;
        }
        float room = cells.get(0).x() - padding;
        boolean isBeside = room > 5 * plain.size();
        TextBand.TextCell words = across(label, plain.strong(), isBeside ? room : section.width());
        if (isBeside) {
            cells.add(0, words);
        } else {
            out.accept(new TextBand(List.of(words), trim).keepWithPrevious().under(repeated));
        }
        out.accept(new TextBand(cells, isBeside ? trim : trim(0.1f, trim.background(), NONE, NONE))
                .keepWithPrevious()
                .under(repeated));
    }

    private TextBand.TextCell across(String text, PrintStyle style, float width) {

        return TextBand.cell(run.fonts(), text, style, padding, width - 2 * padding, LineAlign.LEFT);
    }

    private TextBand.TextCell cell(int place, String clean, PrintStyle style) {
        float x = section.edges().get(place) + padding;
        float width = section.edges().get(place + 1) - padding - x;
        return new TextBand.TextCell(
                LineBreaker.wrap(run.fonts(), clean, style, width), style, x, width, column(place).align);
    }

    private PrintedColumn column(int place) {
        return columns.get(section.columns().get(place));
    }

    private TextBand.Trim trim(float space, int background, int ruleAbove, int ruleBelow) {
        return new TextBand.Trim(section.width(), padding, space * plain.size(), background, ruleAbove, ruleBelow);
    }

    private BigDecimal[] zeros() {
        return TableLayout.zeros(columns);
    }
}
