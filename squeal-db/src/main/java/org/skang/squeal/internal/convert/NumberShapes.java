package org.skang.squeal.internal.convert;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a column of amounts from one of codes that look like them, by all of its texts together. */
final class NumberShapes {
    /** Postcodes, phone numbers, addresses of machines, and codes such as 12E3. */
    private static final Pattern CODE = Pattern.compile("(?s)[+-]?0\\d.*|\\d+[eE]\\d+|\\+?(\\d+\\.){3}\\d+|.*[.,]");

    /** CAD101 is a course, and 5kr is not. */
    private static final Pattern LETTERED = Pattern.compile("[A-Z]{3}-?\\d+");

    private static final Pattern VERSION = Pattern.compile("\\d{1,3}\\.[1-9]\\d{0,2}");

    private static final int MOST_REMEMBERED = 2000;
    private static final int PHONE_DIGITS = 7;

    private final Set<String> units = new HashSet<>();

    private final Map<Double, Integer> versions = new HashMap<>();

    private @Nullable String twin;
    private boolean hasUnitless;
    private boolean hasNegative;
    private boolean hasPhoneNumber;

    /** Whether something is plainly a quantity: it has a unit or a separator. */
    private boolean hasQuantity;

    private boolean hasSpaces;
    private int mostDigits;
    private int fewestDigits = Integer.MAX_VALUE;
    private boolean hasUnsigned;
    private boolean hasPlus;
    private boolean hasBrackets;
    private boolean hasTrailingMinus;

    /** Whether one text is enough to show that its column holds codes. */
    static boolean isCode(Amount amount, String text) {
        return amount.unit().isEmpty()
                ? CODE.matcher(amount.digits()).matches()
                : LETTERED.matcher(text).matches() || amount.digits().matches("[+-]?0\\d.*");
    }

    void add(Amount amount, String text) {
        String digits = amount.digits();
        boolean isPlus = digits.startsWith("+");
        if (!amount.unit().isEmpty()) {
            units.add(units.size() < 2 ? amount.unit() : units.iterator().next());
        } else if (!hasUnitless) {
            hasUnitless = !digits.matches("[+-]?[0.,]*");
        }
        hasQuantity |= !amount.unit().isEmpty() || digits.indexOf('.') >= 0 || digits.indexOf(',') >= 0;
        hasNegative |= amount.isNegative() && !amount.isAccounting();
        hasPhoneNumber |= amount.mayBePhoneNumber();
        hasPlus |= isPlus;
        hasSpaces |= digits.indexOf(' ') >= 0;
        int count = digits.replace(" ", "").length();
        mostDigits = Math.max(mostDigits, count);
        fewestDigits = Math.min(fewestDigits, count);
        hasUnsigned |= !isPlus && !amount.isAccounting();
        hasBrackets |= amount.isAccounting();
        hasTrailingMinus |= amount.isAccounting() && !text.contains("(");
        if (twin == null
                && versions.size() < MOST_REMEMBERED
                && text.length() <= "123.123".length()
                && VERSION.matcher(text).matches()) {
            Integer before = versions.put(Double.valueOf(text), text.length());
            twin = before == null || before == text.length() ? null : text;
        }
    }

    /** The note that says why the texts cannot all be numbers, or null if they can. */
    @Nullable
    String objection() {
        if (units.size() > 1 || (units.contains("%") && hasUnitless)) {
            return "units";
        }
        if (twin != null) {
            return "twins";
        }
        // +44 is a country, (2) a footnote, and 1990- a span of years.
        boolean areCodes = hasTrailingMinus || ((hasPlus || hasBrackets) && !hasUnsigned);
        // Amounts in groups, such as 1 200, differ in length. 555 123 456 is a phone number.
        areCodes |= hasSpaces && (fewestDigits == mostDigits || fewestDigits >= PHONE_DIGITS);
        return (hasPhoneNumber && !hasNegative) || (areCodes && !hasQuantity) ? "codes" : null;
    }

    /** A text that is the same number as another. */
    String example() {
        return Objects.toString(twin, "");
    }
}
