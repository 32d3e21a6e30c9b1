package org.skang.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.skang.value.Numbers;

/**
 * A spreadsheet's number, which is stored in binary whatever it looks like. Given one, import rounds off the binary noise,
 * restores leading zeros, and reads it as a day if its field is a date.
 *
 * @param stored the digits in the file
 * @param digits how many digits its format pads it to, as {@code 00000} does for a postcode; else 0
 * @param from1904 whether the workbook counts days from 1904
 * @param code the text that its format makes of it, such as {@code 02134-1234}; null if that is only its digits
 */
public record SheetNumber(
        BigDecimal stored,
        int digits,
        boolean from1904,
        @Nullable String code) {
    private static final MathContext SHOWN = new MathContext(Numbers.DOUBLE_DIGITS, RoundingMode.HALF_EVEN);
    private static final long MILLIS_PER_DAY = 86_400_000;

    /** The 29th of February 1900, which did not exist. Spreadsheets count it all the same. */
    private static final int FALSE_LEAP_DAY = 60;

    /** A number whose format adds nothing but zeros. */
    public SheetNumber(BigDecimal stored, int digits, boolean from1904) {
        this(stored, digits, from1904, null);
    }

    /** This number as a code: a text field gets the text, and a numeric field the number. */
    public SheetNumber shownAs(String text) {
        return new SheetNumber(stored, text.length(), from1904, text);
    }

    /** The number as the spreadsheet shows it, without the noise of binary arithmetic. */
    public BigDecimal decimal() {
        BigDecimal shown = (stored.scale() == 0 ? stored : stored.round(SHOWN)).stripTrailingZeros();
        return shown.scale() < 0 ? shown.setScale(0, RoundingMode.UNNECESSARY) : shown;
    }

    /** Whether it has the look of a long code whose last digits the spreadsheet has replaced by zeros. */
    public boolean hasLostDigits() {
        BigDecimal significant = decimal().stripTrailingZeros();
        return decimal().precision() > Numbers.DOUBLE_DIGITS
                && significant.precision() <= Numbers.DOUBLE_DIGITS
                && significant.precision() > Numbers.DOUBLE_DIGITS - 4;
    }

    /** The number as a count of days, to the millisecond. */
    public LocalDateTime moment() {
        long millis = Math.round(stored.doubleValue() * MILLIS_PER_DAY);
        LocalDate zero = from1904
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, millis < FALSE_LEAP_DAY * MILLIS_PER_DAY ? 31 : 30);
        return zero.atStartOfDay().plus(Duration.ofMillis(millis));
    }

    @Override
    public String toString() {
        if (code != null) {
            return code;
        }
        String plain = decimal().toPlainString();
        return plain.length() < digits && plain.matches("\\d+") ? "0".repeat(digits - plain.length()) + plain : plain;
    }
}
