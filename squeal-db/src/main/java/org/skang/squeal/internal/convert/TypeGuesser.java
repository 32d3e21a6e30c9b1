package org.skang.squeal.internal.convert;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.SheetNumber;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.schema.Column;
import org.skang.value.LocaleText;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** The narrowest type that keeps every value of a column as it was written. In doubt that is text. */
public final class TypeGuesser {
    private static final Pattern TRUTH = Pattern.compile("(?i)true|false|yes|no");

    /** Other dates with short years may be versions: 1.2.10. */
    private static final Pattern SHORT_DATE = Pattern.compile("(?s)\\d\\d\\.\\d\\d\\.\\d\\d.*|[^.]*[/-].*");

    private static final int LONG_DIGITS = 18;
    private static final int DECIMAL_DIGITS = 38;
    private static final int MOST_PLACES = 30;
    private static final int NANOS_PER_MICRO = 1000;

    private final Set<Type> seen = EnumSet.noneOf(Type.class);
    private final Set<Boolean> offsets = new HashSet<>();
    private final Set<Convention> proved = EnumSet.noneOf(Convention.class);

    /** The conventions under which the ambiguous values, such as 1,234, are whole. */
    private final Set<Convention> groupedBy = EnumSet.noneOf(Convention.class);

    private final LocaleText words;
    private final @Nullable Convention asked;
    private final NumberShapes shapes = new NumberShapes();
    private final Set<String> truths = new HashSet<>();
    private final boolean hasLocale;
    private int mostDigits;
    private int placesIfFraction;
    private int wholeDigits;
    private int places;
    private boolean hasEmpty;
    private boolean hasText;

    /** Knows nothing yet. */
    public TypeGuesser(@Nullable Locale locale) {
        words = locale == null ? LocaleText.current() : LocaleText.of(locale);
        hasLocale = locale != null;
        asked = locale == null ? null : Convention.of(locale, Type.DECIMAL);
    }

    /** Takes one more cell into account. */
    public void add(@Nullable Object cell) {
        if (cell == null
                || cell instanceof DataRecord.Mark
                || cell instanceof Unparsed
                || (cell instanceof String text && (text.isBlank() || NullTexts.isUsual(text)))) {
            hasText |= cell instanceof String text && !text.isBlank();
            hasEmpty = true;
        } else if (!seen.contains(Type.STRING)) {
            seen.add(cell instanceof String text ? ofText(text.strip()) : ofValue(cell));
        }
    }

    /** Whether every row has a value. */
    public boolean isFull() {
        return !hasEmpty && !seen.isEmpty();
    }

    /** Whether no row has a value. */
    public boolean isEmpty() {
        return seen.isEmpty() && !hasText;
    }

    /** A column that can hold all the values, with room for more. */
    public Column column(String name) {
        return column(name, proved.size() == 1 ? proved.iterator().next() : asked);
    }

    /** As {@link #column(String)}, where the rest of the file may settle what 1,234 is. Says why numbers stay text. */
    public Column column(
            String name, RecordSource source, ConventionDetector detector, int at, Consumer<String> notes) {
        String objection = shapes.objection();
        if (objection != null && areNumbers()) {
            new ColumnNotes(source, at, notes).add(objection, shapes.example(), null);
        }
        Column alone = column(name);
        boolean isOpen = alone.type.isNumeric() && !groupedBy.isEmpty() && proved.isEmpty() && asked == null;
        return isOpen ? column(name, detector.decide(at).convention()) : alone;
    }

    private boolean areNumbers() {
        return !seen.isEmpty()
                && EnumSet.of(Type.INTEGER, Type.DECIMAL, Type.NUMBER).containsAll(seen);
    }

    /** NO alone is Norway, and a column with both yes and true tells them apart. */
    private boolean areTruthsInDoubt() {
        boolean hasYesOrNo = truths.stream().anyMatch(word -> word.matches("(?i)yes|no"));
        boolean hasTrueOrFalse = truths.stream().anyMatch(word -> word.matches("(?i)true|false"));
        return hasYesOrNo && (hasTrueOrFalse || Set.of("NO", "no").containsAll(truths));
    }

    private Column column(String name, @Nullable Convention convention) {
        Column.Builder column = Column.builder(name);
        if (shapes.objection() != null || areTruthsInDoubt()) {
            return column.build();
        }
        int scale = groupedBy.stream().allMatch(grouping -> grouping == convention)
                ? places
                : Math.max(placesIfFraction, places);
        if (areNumbers() && proved.size() < 2) {
            boolean isBinary =
                    seen.contains(Type.NUMBER) || scale > MOST_PLACES || wholeDigits + scale > DECIMAL_DIGITS;
            column.type =
                    isBinary ? Type.NUMBER : scale == 0 && wholeDigits <= LONG_DIGITS ? Type.INTEGER : Type.DECIMAL;
            column.type =
                    isBinary && (!seen.contains(Type.NUMBER) || mostDigits >= LONG_DIGITS) ? Type.STRING : column.type;
            column.size = column.type == Type.DECIMAL ? Math.max(Numbers.DOUBLE_DIGITS, wholeDigits + scale) : -1;
            column.scale = column.type == Type.DECIMAL ? scale : -1;
        } else if (seen.equals(EnumSet.of(Type.DATE, Type.DATETIME)) && !offsets.contains(true)) {
            column.type = Type.DATETIME;
        } else if (seen.size() == 1 && offsets.size() < 2 && proved.size() < 2) {
            column.type = seen.iterator().next();
            column.hasOffset = offsets.contains(true);
        }
        return column.build();
    }

    private Type ofText(String text) {
        if (TRUTH.matcher(text).matches()) {
            truths.add(text);
            return Type.BOOLEAN;
        }
        Amount amount = Amount.of(text);
        Interpretations number = Interpretations.of(Type.DECIMAL, amount.digits());
        if (number != null) {
            shapes.add(amount, text);
            return NumberShapes.isCode(amount, text) ? Type.STRING : ofNumber(number, amount);
        }
        Interpretations date = Interpretations.of(Type.DATE, text);
        if (Interpretations.hasShortYear(text)
                && (!SHORT_DATE.matcher(text).matches() || (!hasLocale && Interpretations.mayBeShortIso(text)))) {
            return Type.STRING;
        }
        String plain = date == null ? text : date.either();
        for (Type type : List.of(Type.DATE, Type.DATETIME, Type.TIME)) {
            Object value = type.fit(plain);
            value = value != null || !plain.matches(".*(\\d{4}|:).*") ? value : words.parse(type, plain);
            if ((value == null || value instanceof Unparsed) && DateCells.hasMonthName(plain)) {
                value = words.parseTyped(type, plain, null);
            }
            if (value != null && !(value instanceof Unparsed)) {
                // 1:30 may as well be a score or a scale.
                return type == Type.TIME && plain.matches("\\d:\\d\\d") ? Type.STRING : ofValue(value);
            }
        }
        return Type.STRING;
    }

    private Type ofNumber(Interpretations number, Amount amount) {
        int shift = amount.isPercentage() ? 2 : 0;
        Convention proof = number.proof();
        if (proof != null) {
            proved.add(proof);
        }
        Convention grouping = amount.digits().contains(",") ? Convention.DECIMAL_POINT : Convention.DECIMAL_COMMA;
        if (number.isAmbiguous()) {
            groupedBy.add(grouping);
            placesIfFraction = 3 + shift;
        }
        BigDecimal decimal =
                Numbers.decimal(number.isAmbiguous() ? requireNonNull(number.under(grouping)) : number.either());
        boolean isLongCode = decimal == null || (decimal.scale() == 0 && decimal.precision() > LONG_DIGITS);
        return isLongCode
                ? Type.STRING
                : ofValue(
                        shift == 0
                                ? requireNonNull(decimal)
                                : requireNonNull(decimal).movePointLeft(shift));
    }

    private Type ofValue(Object value) {
        if (value instanceof SheetNumber number) {
            return number.digits() > 0 ? Type.STRING : ofValue(number.decimal());
        }
        if (value instanceof BigDecimal decimal) {
            wholeDigits = Math.max(wholeDigits, decimal.precision() - decimal.scale());
            places = Math.max(places, decimal.scale());
            mostDigits = Math.max(mostDigits, decimal.precision());
            boolean isExtreme = decimal.scale() < -LONG_DIGITS || decimal.scale() > MOST_PLACES;
            return isExtreme && decimal.precision() < LONG_DIGITS ? Type.NUMBER : Type.DECIMAL;
        }
        if (value instanceof TemporalAccessor moment && moment.isSupported(ChronoField.NANO_OF_SECOND)) {
            offsets.add(moment.isSupported(ChronoField.OFFSET_SECONDS));
            return moment.get(ChronoField.NANO_OF_SECOND) % NANOS_PER_MICRO == 0 ? Type.of(value) : Type.STRING;
        }
        return Type.of(value);
    }
}
