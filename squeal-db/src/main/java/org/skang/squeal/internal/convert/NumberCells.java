package org.skang.squeal.internal.convert;

import java.math.BigDecimal;
import java.util.List;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Reads the numbers of one column from their text. */
final class NumberCells {
    private static final int LONG_DIGITS = 18;

    /** From here on, a spreadsheet saves a whole number with an exponent and without most of its digits. */
    private static final int DIGITS_SHORTENED = 12;

    private final Type type;
    private final boolean takesAmounts;
    private final ColumnConvention convention;
    private final ColumnNotes notes;

    NumberCells(Type type, boolean takesAmounts, ColumnConvention convention, ColumnNotes notes) {
        this.type = type;
        this.takesAmounts = takesAmounts;
        this.convention = convention;
        this.notes = notes;
    }

    /** A {@link Long}, {@link BigDecimal} or {@link Double} that is yet to be fitted to the type; or {@link Unparsed}. */
    Object read(String text) {
        int point = plainPoint(text);
        if (point == text.length() && point <= LONG_DIGITS && type == Type.INTEGER) {
            return Long.parseLong(text);
        }
        // 1.234 is the only plain number that has a second reading.
        if (point >= 0 && (text.length() - point != 4 || convention.takesIso())) {
            return new BigDecimal(text);
        }
        if (type == Type.NUMBER && text.matches("NaN|-?Infinity")) {
            return Double.valueOf(text);
        }
        Amount amount = takesAmounts ? Amount.of(text) : new Amount(text, "", false);
        Interpretations readings = Interpretations.of(type, amount.digits());
        if (readings == null) {
            return Unparsed.notA(type, text);
        }
        boolean isIso =
                !readings.isAmbiguous() && Numbers.decimal(amount.digits().strip()) != null;
        Object chosen = isIso ? readings.either() : convention.choose(readings, text);
        BigDecimal decimal = Numbers.decimal(chosen);
        if (decimal == null) {
            return chosen instanceof Unparsed ? chosen : Unparsed.notA(type, text);
        }
        boolean isShortened = type != Type.NUMBER
                && decimal.scale() < 0
                && decimal.precision() > 2
                && decimal.precision() - decimal.scale() >= DIGITS_SHORTENED;
        if (isShortened) {
            return new Unparsed(text, TransferMessages.get("cell.lostDigits"));
        }
        return takesAmounts ? valueOf(amount, decimal, text) : decimal;
    }

    private Object valueOf(Amount amount, BigDecimal digits, String text) {
        if (amount.mayBePhoneNumber() && !convention.evidence().hasNegative) {
            return new Unparsed(text, TransferMessages.get("cell.phone"));
        }
        if (!amount.unit().isEmpty() && convention.evidence().units.size() > 1) {
            return convention.conflict(
                    text, "cell.twoUnits", convention.evidence().units.values());
        }
        ColumnEvidence.Example bare = amount.isPercentage() && type != Type.INTEGER ? convention.evidence().bare : null;
        if (bare != null) {
            return convention.conflict(text, "cell.somePercent", List.of(bare));
        }
        // A field of whole numbers can only be meant to hold the number of percent.
        BigDecimal value = amount.isPercentage() && type != Type.INTEGER ? digits.movePointLeft(2) : digits;
        if (!amount.unit().isEmpty()) {
            notes.add(amount.isMoney() ? "currency" : "percent", text, value);
        }
        if (amount.isAccounting()) {
            notes.add("negative", text, value);
        }
        return value;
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
}
