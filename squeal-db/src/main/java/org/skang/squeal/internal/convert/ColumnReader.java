package org.skang.squeal.internal.convert;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.SheetNumber;
import org.skang.squeal.internal.files.FormulaEscaping;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.transfer.TransferOptions;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Turns one column's cells into values of a type, or {@link Unparsed}. It touches no Things, so it runs on any thread. */
public final class ColumnReader {
    /** Counts of days that are plainly dates: 1927 to 2119. A smaller number may be a year. */
    private static final int LEAST_DAYS = 10_000;

    private static final int MOST_DAYS = 80_000;

    /** Rounding 1e-999999999 would not end. */
    private static final int MOST_PLACES = 5000;

    private final RecordSource source;
    private final Type type;
    private final int places;
    private final boolean unescapes;
    private final boolean rounds;
    private final boolean isLenient;
    private final LocaleText words;
    private final ColumnNotes notes;
    private final NumberCells numbers;
    private final DateCells dates;
    private final Map<String, Boolean> booleans = new HashMap<>();
    private final boolean isKey;
    private boolean hasTooManyPlaces;

    /**
     * What a column is read for.
     *
     * @param places how many decimal places the field has, or -1 for any number
     * @param isKey whether N/A cannot stand for no value in it
     * @param isLink whether a cell may be a name, so that only plain values count as keys
     */
    public record Wanted(Type type, int places, boolean isKey, boolean isLink) {}

    /** A reader for one column. */
    public ColumnReader(
            RecordSource source, ConventionDetector detector, int column, Wanted wanted, TransferOptions options) {
        this.source = source;
        type = wanted.type();
        places = type == Type.INTEGER ? 0 : wanted.places();
        isKey = wanted.isKey();
        unescapes = source.origin().escapesFormulas() && !options.has(TransferOptions.Flag.RAW);
        rounds = options.has(TransferOptions.Flag.ROUND) && !isKey && !wanted.isLink();
        isLenient = source.origin().compareTo(RecordSource.Origin.TABLE) < 0 && !wanted.isLink();
        Locale locale = options.locale();
        words = locale == null ? LocaleText.current() : LocaleText.of(locale);
        notes = new ColumnNotes(source, column, options.notes());
        ColumnConvention convention = new ColumnConvention(source, detector, column, locale != null, notes);
        numbers = new NumberCells(type, isLenient, convention, notes);
        dates = new DateCells(type, type.isTemporal() ? locale : null, isLenient, convention, notes);
    }

    /** Whether a number has had more decimal places than its field, and was not rounded. */
    public boolean hasMetTooManyPlaces() {
        return hasTooManyPlaces && isLenient;
    }

    /** Whether a text that is no value of the type stands for NULL. If so, that gets a note. */
    public boolean takesForNull(String text) {
        boolean isNull = !isKey
                && type != Type.STRING
                && source.origin().compareTo(RecordSource.Origin.TABLE) < 0
                && NullTexts.isUsual(text);
        if (isNull) {
            notes.addNull(text);
        }
        return isNull;
    }

    /** A cell's text, less what an export put around it for a spreadsheet. */
    public String unescaped(String text) {
        return unescapes ? FormulaEscaping.unescape(text) : text;
    }

    /** The value of a cell. A {@link DataRecord.Mark} stays as it is. */
    public @Nullable Object read(@Nullable Object cell) {
        if (cell instanceof String text) {
            boolean isTyped =
                    source.origin() == RecordSource.Origin.TABLE || source.origin() == RecordSource.Origin.SCRIPT;
            Object fitted = isTyped ? type.fit(text) : null;
            return fitted != null ? fitted : fromText(unescaped(text));
        }
        if (cell instanceof Unparsed unparsed && source.origin() != RecordSource.Origin.DOCUMENT) {
            return fromOdd(unparsed);
        }
        if (cell instanceof SheetNumber number) {
            return fromSheet(number);
        }
        return cell == null || cell instanceof DataRecord.Mark || cell instanceof Unparsed ? cell : fromValue(cell);
    }

    /** A value that is not of its own column's type may be of this one's: 1.5 among integers, or a time among dates. */
    private Object fromOdd(Unparsed odd) {
        boolean mayFit = type == Type.STRING || source.origin() == RecordSource.Origin.TABLE;
        Object fitted = mayFit ? type.fit(odd.text()) : null;
        return fitted != null ? fitted : odd;
    }

    private @Nullable Object fromText(String text) {
        if (type == Type.STRING || type == Type.ANY) {
            return text;
        }
        if (type == Type.BYTES) {
            String hex = text.startsWith("\\x") || text.startsWith("0x") ? text.substring(2) : text;
            Object bytes = hex.isEmpty() ? Bytes.of(new byte[0]) : words.parse(type, hex);
            return bytes instanceof Unparsed ? new Unparsed(text, TransferMessages.get("cell.hex")) : bytes;
        }
        if (text.isBlank()) {
            return null;
        }
        Object value =
                type.isNumeric() ? fitted(text, numbers.read(text)) : type.isTemporal() ? moment(text) : truth(text);
        return value instanceof Unparsed && isLenient && takesForNull(text) ? null : value;
    }

    private @Nullable Object moment(String text) {
        Object iso = type.fit(text);
        return iso != null ? iso : dates.read(text);
    }

    private @Nullable Object fromValue(Object value) {
        if (type == Type.STRING) {
            return value instanceof Bytes || value instanceof Map || value instanceof Iterable
                    ? Unparsed.notA(type, IsoText.of(value))
                    : IsoText.of(value);
        }
        if (type == Type.BYTES && source.origin() == RecordSource.Origin.TABLE && !(value instanceof Bytes)) {
            // A number in a column that also has binary values.
            return type.fit(IsoText.of(value));
        }
        if (type.isNumeric() && value instanceof Boolean truth) {
            return type.fit(truth ? 1L : 0L);
        }
        if (value instanceof Double && source.origin() == RecordSource.Origin.SCRIPT && type.isNumeric()) {
            return value;
        }
        if (type == Type.ANY && value instanceof BigDecimal decimal) {
            return requireNonNullElse(decimal.scale() == 0 ? Type.INTEGER.fit(decimal) : null, decimal);
        }
        Object fitted = type.fit(type.isNumeric() && value instanceof BigDecimal exact ? rounded(exact) : value);
        if (fitted instanceof Double binary && binary.isInfinite() && !(value instanceof Double)) {
            fitted = null;
        }
        if (fitted != null) {
            return fitted;
        }
        return type == Type.BYTES || type.isNumeric()
                ? Unparsed.notA(type, IsoText.of(value))
                : fromText(IsoText.of(value));
    }

    private @Nullable Object fromSheet(SheetNumber number) {
        if (type == Type.NUMBER && (places < 0 || !rounds)) {
            return number.stored().doubleValue();
        }
        if (number.hasLostDigits()) {
            return new Unparsed(number.toString(), TransferMessages.get("cell.lostDigits"));
        }
        double days = number.stored().doubleValue();
        if (type == Type.TIME ? days >= 0 && days < 1 : type.isTemporal() && days >= LEAST_DAYS && days <= MOST_DAYS) {
            return fromValue(type == Type.TIME ? number.moment().toLocalTime() : number.moment());
        }
        return type == Type.STRING ? number.toString() : fromValue(number.decimal());
    }

    /** A number in the type's own class, rounded if that was asked for; or {@link Unparsed}. */
    private Object fitted(String text, Object number) {
        if (!(number instanceof BigDecimal exact)) {
            return number;
        }
        Object value = type.fit(rounded(exact));
        return value == null || (value instanceof Double binary && binary.isInfinite())
                ? Unparsed.notA(type, text)
                : value;
    }

    private BigDecimal rounded(BigDecimal exact) {
        if (places < 0 || exact.scale() <= places || exact.scale() > MOST_PLACES) {
            return exact;
        }
        BigDecimal near = exact.setScale(places, RoundingMode.HALF_UP);
        if (near.compareTo(exact) == 0) {
            return rounds || type == Type.INTEGER ? near : exact;
        }
        hasTooManyPlaces |= !rounds;
        if (rounds) {
            notes.add("rounded", IsoText.of(exact), near);
        }
        return rounds ? near : exact;
    }

    private @Nullable Object truth(String text) {
        if (isLenient && text.strip().equals("-1")) {
            notes.add("minusOne", text, null);
            return true;
        }
        Object value = booleans.containsKey(text) ? booleans.get(text) : words.parse(type, text);
        if (value instanceof Boolean truth) {
            booleans.put(text, truth);
        }
        return value;
    }
}
