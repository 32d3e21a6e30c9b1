package org.skang.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.table.PrintedColumn;
import org.skang.report.internal.table.RowListing;
import org.skang.style.Styles;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.Summary;
import org.skang.thing.SummaryPlan;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** A listing of rows, with groups and exact totals. It breaks across pages and repeats its header. */
public final class TablePart extends ReportPart {
    private static final int MOST_UPRIGHT_COLUMNS = 8;

    private final RowSource source = new RowSource("table");
    private List<ReportColumn> columns = List.of();
    private List<String> groups = List.of();
    private List<String> totals = List.of();
    private @Nullable Object style;

    TablePart() {}

    /** Goes through a detail of the row. */
    public TablePart detail(String name) {
        source.setDetail(name);
        return this;
    }

    /** Goes through other rows than the report's. */
    public TablePart rows(Rows rows) {
        return rowsFrom(row -> rows);
    }

    /** Goes through the rows that a function gives for the row, which is null outside {@code each}. */
    public TablePart rowsFrom(Function<@Nullable Parent, Rows> rows) {
        source.set(rows);
        return this;
    }

    /** Sets the columns by the names of fields. With none, it has every plain field. Secret ones are always left out. */
    public TablePart columns(String... fields) {
        return columns(Stream.of(fields).map(ReportColumn::of).toList());
    }

    /** Sets the columns. */
    public TablePart columns(List<ReportColumn> all) {
        columns = List.copyOf(all);
        return this;
    }

    /** Sets what it groups by, outermost first. A date may name a period, as in {@code placed:month}. A leading minus descends. */
    public TablePart groups(String... fields) {
        groups = List.of(fields);
        return this;
    }

    /** Sets the fields that are added up. One that is not a column becomes one. */
    public TablePart totals(String... fields) {
        totals = List.of(fields);
        return this;
    }

    /** Sets a style for its rows, or a function of the row that gives one. */
    public TablePart style(@Nullable Object given) {
        Styles.check(given);
        style = given;
        return this;
    }

    @Internal
    @Override
    public void layOut(PartContext outer, Consumer<Band> out) {
        PartContext context = source.open(outer);
        Rows rows = context.requireRows("table");
        Stuff own = rows.stuff();
        List<Stuff> summed = SummaryPlan.of(own, Summary.by().sum(totals.toArray(String[]::new)))
                .fields()
                .toList();
        List<ReportColumn> all = new ArrayList<>(columns.isEmpty() ? usualColumns(rows) : columns);
        for (Stuff field : summed) {
            if (all.stream().noneMatch(column -> field.equals(column.field(own)))) {
                all.add(ReportColumn.of(field.name()));
            }
        }
        List<RowListing.Source> sources = all.stream()
                .filter(column -> !column.isSecret(own))
                .map(column -> sourceOf(column, own, summed, context))
                .toList();
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("the table of '" + own.name() + "' has no column that can be printed");
        }
        new RowListing(rows, sources, groups, style).layOut(context.listed("table"), context, out);
    }

    @Override
    boolean isWide(@Nullable Rows rows) {
        return (columns.isEmpty() && rows != null && !source.isOwn() ? usualColumns(rows) : columns).size()
                > MOST_UPRIGHT_COLUMNS;
    }

    /** Details leave out their link to the master, which is the same on every line. */
    private static List<ReportColumn> usualColumns(Rows rows) {
        Parent master = rows.master();
        List<Stuff> fields = PrintedFields.usual(rows);
        List<Stuff> toMaster = fields.stream()
                .filter(field -> master != null
                        && field.link() != null
                        && field.link()
                                .target()
                                .stuff()
                                .name()
                                .equals(master.stuff().name()))
                .toList();
        return fields.stream()
                .filter(field -> !toMaster.equals(List.of(field)))
                .map(field -> ReportColumn.of(field.name()))
                .toList();
    }

    private static RowListing.Source sourceOf(ReportColumn column, Stuff own, List<Stuff> summed, PartContext context) {
        Stuff field = column.field(own);
        ReportText text = column.text;
        boolean isWhole =
                field != null && field.link() == null && (field.type().isNumeric() || field.type() == Type.DATE);
        PrintedColumn printed = new PrintedColumn(
                column.caption(own),
                column.alignment(own).onLine(),
                !isWhole,
                column.width,
                field != null && summed.contains(field) ? sum -> showTotal(field, column.format, sum) : null);
        return new RowListing.Source(
                printed,
                field,
                column.format,
                text == null ? null : row -> text.fill(context.withRow(row)),
                column.style);
    }

    private static String showTotal(Stuff field, @Nullable String format, BigDecimal sum) {
        Object value = field.type() == Type.NUMBER ? sum.stripTrailingZeros() : field.coerce(sum);
        String pattern = format == null && field.get("format") instanceof String own ? own : format;
        return pattern == null
                ? LocaleText.current().show(value)
                : LocaleText.current().show(value, pattern);
    }
}
