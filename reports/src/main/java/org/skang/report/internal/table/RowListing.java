package org.skang.report.internal.table;

import java.math.BigDecimal;
import java.text.Collator;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.Band;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.style.Styles;
import org.skang.style.TextStyle;
import org.skang.thing.Entries;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.thing.Summary;
import org.skang.thing.SummaryPlan;
import org.skang.value.Bytes;
import org.skang.value.DatePeriod;
import org.skang.value.LocaleText;
import org.skang.value.Numbers;

/** Reads rows into a {@link TableLayout}: their text and styles from the Stuff, their groups and their amounts. */
public final class RowListing {
    private static final int MOST_REMEMBERED = 4096;

    private final Stuff own;
    private final List<Source> sources;
    private final List<Grouping> groupings = new ArrayList<>();
    private final List<Stuff> totals;
    private final @Nullable Object rowStyle;
    private final boolean hasStyles;
    private final List<Map<Object, String>> shown = new ArrayList<>();

    /** Where a column's text comes from: a function if it has one, and else its field. */
    public record Source(
            PrintedColumn column,
            @Nullable Stuff field,
            @Nullable String format,
            @Nullable Function<Row, String> text,
            @Nullable Object style) {}

    /** A group's name has a leading minus if it descends, as it also does if the rows are sorted that way. */
    public RowListing(Rows rows, List<Source> sources, List<String> groups, @Nullable Object rowStyle) {
        own = rows.stuff();
        this.sources = sources;
        this.rowStyle = rowStyle;
        for (String name : groups) {
            boolean hasMinus = name.startsWith("-") && own.find(name) == null;
            SummaryPlan.Key key = SummaryPlan.of(own, Summary.by(hasMinus ? name.substring(1) : name))
                    .keys()
                    .get(0);
            if (Secrets.isField(key.field())) {
                throw new IllegalArgumentException("'" + name + "' is secret, so a report cannot group by it");
            }
            groupings.add(new Grouping(
                    key,
                    hasMinus
                            || rows.view().order().stream()
                                    .anyMatch(
                                            by -> by.descending() && by.field().equals(key.field()))));
        }
        totals = sources.stream()
                .filter(source -> source.column.total != null)
                .map(source -> Objects.requireNonNull(source.field))
                .toList();
        hasStyles = rowStyle != null
                || own.get("style") != null
                || sources.stream()
                        .anyMatch(source ->
                                source.style != null || (source.field != null && source.field.get("style") != null));
        sources.forEach(source -> shown.add(new HashMap<>()));
    }

    /** Hands over the bands of a table of these rows. */
    public void layOut(Iterable<Row> rows, PartContext context, Consumer<Band> out) {
        try (TableLayout table = new TableLayout(
                context,
                sources.stream().map(Source::column).toList(),
                groupings.stream()
                        .map(grouping ->
                                new TableLayout.GroupLevel(grouping.key.field().label(), grouping.descending))
                        .toList())) {
            for (Row row : rows) {
                List<String> cells = new ArrayList<>(sources.size());
                for (int i = 0; i < sources.size(); i++) {
                    cells.add(text(row, sources.get(i), shown.get(i)));
                }
                List<GroupKey> keys = new ArrayList<>(groupings.size());
                groupings.forEach(grouping -> keys.add(grouping.keyOf(row)));
                BigDecimal[] amounts = new BigDecimal[totals.size()];
                Arrays.setAll(
                        amounts,
                        i -> row.get(totals.get(i)) instanceof Number amount
                                ? Objects.requireNonNullElse(Numbers.decimal(amount), BigDecimal.ZERO)
                                : BigDecimal.ZERO);
                table.add(cells, hasStyles ? styles(row) : List.of(), keys, amounts);
            }
            table.layOut(out);
        }
    }

    /** Links, dates and prices repeat, and showing them is much of the work. */
    private static String text(Row row, Source source, Map<Object, String> known) {
        if (source.text != null) {
            return source.text.apply(row);
        }
        Stuff field = Objects.requireNonNull(source.field);
        Object value = Entries.get(row, field);
        if (value == null || value instanceof Bytes || (value instanceof String && field.link() == null)) {
            return PrintedFields.showValue(row, field, value, source.format);
        }
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(value, any -> PrintedFields.showValue(row, field, value, source.format));
    }

    private List<TextStyle> styles(Row row) {
        TextStyle general = Styles.evaluate(rowStyle, row, own).over(Styles.ofRow(row));
        List<TextStyle> styles = sources.stream()
                .map(source -> Styles.evaluate(source.style, row, own)
                        .over(
                                source.field == null
                                        ? general
                                        : Styles.ofField(row, source.field).over(general)))
                .toList();
        return styles.stream().allMatch(TextStyle.PLAIN::equals) ? List.of() : styles;
    }

    private static final class Grouping {
        final SummaryPlan.Key key;
        final boolean descending;
        private final Map<@Nullable Object, GroupKey> known = new HashMap<>();
        private @Nullable Collator collator;

        Grouping(SummaryPlan.Key key, boolean descending) {
            this.key = key;
            this.descending = descending;
        }

        GroupKey keyOf(Row row) {
            Object value = Entries.get(row, key.field());
            if (known.size() > MOST_REMEMBERED) {
                known.clear();
            }
            return known.computeIfAbsent(value, any -> make(row, value));
        }

        private GroupKey make(Row row, @Nullable Object value) {
            DatePeriod period = key.period();
            LocalDate start = period == null ? null : period.startOf(value);
            if (period != null && start != null) {
                return GroupKey.of(start, period.label(start, LocaleText.current()), null);
            }
            boolean isByName = value instanceof String || key.field().link() != null;
            if (isByName && collator == null) {
                collator = Collator.getInstance(Locale.getDefault(Locale.Category.FORMAT));
            }
            return GroupKey.of(
                    value, PrintedFields.showValue(row, key.field(), value, null), isByName ? collator : null);
        }
    }
}
