package org.skang.squeal.internal.convert;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.SheetNumber;
import org.skang.squeal.internal.files.FormulaEscaping;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * Turns one column's cells into values of a type, or {@link Unparsed}. It decides which number and date conventions the column uses and
 * leaves the rest to {@link LocaleText}. It touches no Things, so it runs on any thread.
 */
public final class ColumnReader {
    private static final Pattern SHORT_YEAR = Pattern.compile("\\d\\d?[./ -](\\d\\d?|\\p{L}{3,9})[./ -]\\d\\d( .*)?");
    private static final Pattern COMPACT_DATE = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final int LONG_DIGITS = 18;

    /** From here on, a spreadsheet saves a whole number with an exponent and without most of its digits. */
    private static final int DIGITS_SHORTENED = 12;

    /** Counts of days that are plainly dates: 1927 to 2119. A smaller number may be a year. */
    private static final int LEAST_DAYS = 10_000;

    private static final int MOST_DAYS = 80_000;

    private final RecordSource source;
    private final ConventionDetector detector;
    private final int column;
    private final Type type;
    private final boolean unescapes;
    private final LocaleText words;
    private final @Nullable Convention asked;
    private final Map<String, Boolean> booleans = new HashMap<>();
    private boolean isDecided;
    private boolean takesIso;
    private @Nullable Convention convention;

    /**
     * A reader for one column.
     *
     * @param locale the one that the user named; the machine's own says nothing about a file
     * @param isRaw whether apostrophes before formulas stay
     */
    public ColumnReader(
            RecordSource source,
            ConventionDetector detector,
            int column,
            Type type,
            @Nullable Locale locale,
            boolean isRaw) {
        this.source = source;
        this.detector = detector;
        this.column = column;
        this.type = type;
        unescapes = source.origin().escapesFormulas() && !isRaw;
        words = locale == null ? LocaleText.current() : LocaleText.of(locale);
        asked = locale == null ? null : Convention.of(locale, type);
    }

    /** The value of a cell. A {@link DataRecord.Mark} stays as it is. */
    public @Nullable Object read(@Nullable Object cell) {
        if (cell instanceof String text) {
            boolean isTyped =
                    source.origin() == RecordSource.Origin.TABLE || source.origin() == RecordSource.Origin.SCRIPT;
            Object fitted = isTyped ? type.fit(text) : null;
            return fitted != null ? fitted : fromText(unescapes ? FormulaEscaping.unescape(text) : text);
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
        if (type.isNumeric()) {
            return number(text);
        }
        if (type.isTemporal()) {
            Object iso = type.fit(text);
            return iso != null ? iso : moment(text);
        }
        Object value = booleans.containsKey(text) ? booleans.get(text) : words.parse(type, text);
        if (value instanceof Boolean truth) {
            booleans.put(text, truth);
        }
        return value;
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
        Object fitted = type.fit(value);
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
        if (type == Type.NUMBER) {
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

    private @Nullable Object number(String text) {
        int point = plainPoint(text);
        if (point == text.length() && point <= LONG_DIGITS && type == Type.INTEGER) {
            return Long.parseLong(text);
        }
        // 1.234 is the only plain number that has a second reading.
        if (point >= 0 && (text.length() - point != 4 || takesIso)) {
            return fitted(text, new BigDecimal(text));
        }
        if (type == Type.NUMBER && text.matches("NaN|-?Infinity")) {
            return Double.valueOf(text);
        }
        Interpretations readings = Interpretations.of(type, text);
        if (readings == null) {
            return text.isBlank() ? null : Unparsed.notA(type, text);
        }
        Object chosen = choose(readings, text);
        BigDecimal decimal = Numbers.decimal(chosen);
        if (decimal == null) {
            return chosen instanceof Unparsed ? chosen : Unparsed.notA(type, text);
        }
        boolean isShortened = type != Type.NUMBER
                && decimal.scale() < 0
                && decimal.precision() > 2
                && decimal.precision() - decimal.scale() >= DIGITS_SHORTENED;
        return isShortened ? new Unparsed(text, TransferMessages.get("cell.lostDigits")) : fitted(text, decimal);
    }

    private Object fitted(String text, BigDecimal decimal) {
        Object value = type.fit(decimal);
        return value == null || (value instanceof Double binary && binary.isInfinite())
                ? Unparsed.notA(type, text)
                : value;
    }

    /** Where the point of a short ISO number is, or its length if it has none; -1 for any other text. */
    private static int plainPoint(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = text.length();
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.' && point == text.length() && i > start) {
                point = i;
            } else if (c < '0' || c > '9') {
                return -1;
            }
        }
        return text.length() > start && text.length() <= 2 * LONG_DIGITS ? point : -1;
    }

    private @Nullable Object moment(String text) {
        Interpretations readings = type == Type.TIME ? null : Interpretations.of(type, text);
        Object chosen = readings == null ? text.strip() : choose(readings, text);
        if (!(chosen instanceof String spelt)) {
            return chosen;
        }
        Matcher compact = COMPACT_DATE.matcher(spelt);
        String plain = compact.matches() ? compact.replaceFirst("$1-$2-$3") : spelt;
        Object value = type.fit(plain);
        value = value != null ? value : words.parse(type, plain);
        if (value instanceof Unparsed
                && type == Type.DATE
                && words.parse(Type.DATETIME, plain) instanceof LocalDateTime moment) {
            return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? moment.toLocalDate()
                    : new Unparsed(text, TransferMessages.get("cell.hasTime"));
        }
        if (value instanceof Unparsed) {
            return new Unparsed(
                    text,
                    TransferMessages.get(
                            type != Type.TIME && SHORT_YEAR.matcher(plain).matches()
                                    ? "cell.shortYear"
                                    : "cell." + type));
        }
        return value;
    }

    /** The reading that the column's convention gives, or {@link Unparsed}. */
    private Object choose(Interpretations readings, String text) {
        if (!readings.isAmbiguous()
                && (readings.proof() == null || (type.isNumeric() && Numbers.decimal(text.strip()) != null))) {
            return readings.either();
        }
        Map<Convention, ConventionDetector.Evidence> proved = detector.of(column);
        if (!isDecided) {
            convention = proved.size() == 1 ? proved.keySet().iterator().next() : asked;
            takesIso = convention == Convention.DECIMAL_POINT
                    || (convention == null && proved.isEmpty() && trustsLonePoint());
            isDecided = true;
        }
        String reading = convention == null ? null : readings.under(convention);
        if (reading != null) {
            return reading;
        }
        if (proved.size() > 1) {
            List<String> examples = proved.values().stream()
                    .map(each -> TransferMessages.abbreviate(each.text()) + " (" + source.place(each.line()) + ")")
                    .toList();
            return new Unparsed(
                    text,
                    TransferMessages.get(
                            asked == null ? "cell.mixed" : "cell.againstLocale", examples.get(0), examples.get(1)));
        }
        if (takesIso && text.indexOf(',') < 0) {
            return readings.either();
        }
        return new Unparsed(
                text,
                TransferMessages.get(
                        type.isNumeric() ? "cell.whichNumber" : "cell.whichDate",
                        String.valueOf(readings.first()),
                        String.valueOf(readings.second())));
    }

    /** A lone 1.234 is what programs write, unless something about the file suggests a decimal comma. */
    private boolean trustsLonePoint() {
        return type.isNumeric()
                && type != Type.INTEGER
                && source.origin() != RecordSource.Origin.SEMICOLONS
                && !detector.anyProves(Convention.DECIMAL_COMMA);
    }
}
