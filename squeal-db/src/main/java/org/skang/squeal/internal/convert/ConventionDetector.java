package org.skang.squeal.internal.convert;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.files.FormulaEscaping;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.Type;

/**
 * Which convention each column has. Its own values come first, then the locale that the user named, then the rest of the
 * file. It reads the whole file, but only once some value needs it, so a file in ISO form is read only once.
 */
public final class ConventionDetector {
    private final RecordSource source;
    private final List<Type> types;
    private final @Nullable Locale locale;
    private List<ColumnEvidence> columns = List.of();

    /**
     * How a column is read.
     *
     * @param assumption the kind of note that it needs, or null
     */
    record Decision(
            @Nullable Convention convention, @Nullable String assumption) {}

    /** For a source whose columns are to have these types. {@link Type#ANY} stands for a column that is left out. */
    public ConventionDetector(RecordSource source, List<Type> types, @Nullable Locale locale) {
        this.source = source;
        this.types = types;
        this.locale = locale;
    }

    ColumnEvidence of(int column) {
        if (columns.isEmpty()) {
            List<ColumnEvidence> found = types.stream().map(ColumnEvidence::new).toList();
            source.records().scan(entry -> look(entry, found));
            columns = found;
        }
        return columns.get(column);
    }

    Decision decide(int column) {
        ColumnEvidence own = of(column);
        Convention asked = locale == null ? null : Convention.of(locale, own.type);
        if (own.only() != null || asked != null || !own.proved.isEmpty()) {
            return new Decision(own.only() != null ? own.only() : asked, null);
        }
        if (own.hasDottedDates) {
            return new Decision(Convention.DAY_FIRST, "dotted");
        }
        Set<Convention> alike = shown(own.type.isNumeric());
        if (!alike.isEmpty()) {
            return new Decision(alike.size() == 1 ? alike.iterator().next() : null, "likeOthers");
        }
        if (own.type.isNumeric()) {
            return forNumbers(own);
        }
        // No country has both a decimal comma and the month first.
        return new Decision(
                shown(true).equals(Set.of(Convention.DECIMAL_COMMA)) ? Convention.DAY_FIRST : null, "likeNumbers");
    }

    /** A lone 1.234 is what programs write, unless something about the file suggests a decimal comma. */
    boolean trustsLonePoint(int column) {
        ColumnEvidence own = of(column);
        return own.type.isNumeric()
                && own.type != Type.INTEGER
                && own.proved.isEmpty()
                && !own.suggestsComma
                && source.origin() != RecordSource.Origin.SEMICOLONS
                && !shown(true).contains(Convention.DECIMAL_COMMA)
                && columns.stream()
                        .noneMatch(other -> other.hasDottedDates || (other.type == Type.ANY && other.suggestsComma));
    }

    /** The locales that would settle a column's numbers or dates, less those that go against the rest of the file. */
    String hint(boolean isForNumbers) {
        Set<Convention> others = shown(!isForNumbers);
        boolean matters = columns.stream()
                .anyMatch(
                        other -> other.type.isNumeric() != isForNumbers && other.hasAmbiguous && other.only() == null);
        if (others.size() != 1 && matters) {
            return TransferMessages.get("hint.any");
        }
        String usual = isForNumbers ? "numbers" : "DECIMAL_POINT";
        return TransferMessages.get(
                "hint." + (others.size() == 1 ? others.iterator().next().name() : usual));
    }

    private Decision forNumbers(ColumnEvidence own) {
        Set<Convention> dates = shown(false);
        if (columns.stream().anyMatch(other -> other.hasDottedDates)) {
            // Those who write a decimal comma do not separate cells with one, and dollars have a point.
            boolean isInDoubt = own.suggestsPoint
                    || dates.contains(Convention.MONTH_FIRST)
                    || (source.origin() == RecordSource.Origin.COMMAS
                            && !source.name().matches("(?is).*\\.(tsv|tab|txt)"));
            return new Decision(isInDoubt ? null : Convention.DECIMAL_COMMA, "likeDates");
        }
        if (dates.equals(Set.of(Convention.MONTH_FIRST))) {
            return new Decision(Convention.DECIMAL_POINT, "likeDates");
        }
        boolean hasPoint = own.suggestsPoint && source.origin() != RecordSource.Origin.SEMICOLONS;
        return new Decision(hasPoint ? Convention.DECIMAL_POINT : null, "likeCurrency");
    }

    /** The conventions that the file's numbers have, or its dates. */
    private Set<Convention> shown(boolean ofNumbers) {
        Set<Convention> shown = EnumSet.noneOf(Convention.class);
        for (ColumnEvidence column : columns) {
            if (column.type.isNumeric() == ofNumbers) {
                shown.addAll(
                        column.proved.isEmpty() && column.hasDottedDates
                                ? Set.of(Convention.DAY_FIRST)
                                : column.proved.keySet());
            }
        }
        return shown;
    }

    private boolean look(DataRecord entry, List<ColumnEvidence> found) {
        for (int column = 0; column < types.size() && entry.flaw() == null; column++) {
            if (entry.cell(column) instanceof String text) {
                found.get(column)
                        .add(entry.line(), source.origin().escapesFormulas() ? FormulaEscaping.unescape(text) : text);
            }
        }
        return true;
    }
}
