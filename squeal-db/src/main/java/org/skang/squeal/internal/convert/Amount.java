package org.skang.squeal.internal.convert;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.value.Numbers;

/**
 * A number's digits, apart from what people write around them.
 *
 * @param digits with a minus before them if the amount is negative
 * @param unit a currency, {@code %} or ''
 * @param isAccounting whether brackets or a minus at its end made it negative
 */
record Amount(String digits, String unit, boolean isAccounting) {
    private static final String UNIT =
            "%|[A-Z]{0,3}[\\p{Sc}&&[^¢￠]]|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|ISK|PLN|CZK"
                    + "|HUF|RON|BGN|RUB|UAH|INR|BRL|MXN|ARS|CLP|ZAR|SGD|HKD|KRW|ILS|AED|THB|[kK]r\\.?|zł|Kč|S?Fr\\.|Rs\\.?|lei|円|元";
    private static final Pattern DRESSED = Pattern.compile(("(?<outer>[(+-])? *+(?<before>UNIT)? *+(?<inner>[(+-])? *+"
                    + "(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?|-(?= *+(?:UNIT)?$))(?<even>[.,]--?)? *+"
                    + "(?<early>[)-])? *+(?<after>UNIT)? *+(?<late>[)-])?")
            .replace("UNIT", UNIT));
    private static final Map<String, String> SIGNS =
            Map.of("EUR", "€", "GBP", "£", "US$", "USD", "kr.", "kr", "Kr", "kr");
    private static final Pattern PHONE = Pattern.compile("\\+[1-9](?:(?: ?\\d){6,14}|\\d{0,2}\\.\\d{9,12})");
    private static final int LONGEST = 100;

    /** Text that is no amount comes back as its own digits. */
    static Amount of(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.getType(c) != Character.FORMAT) {
                plain.append(c == '–' || c == '—' ? '-' : c == '％' ? '%' : Numbers.normalise(c));
            }
        }
        String whole = plain.toString().strip();
        Amount dressed = whole.length() > LONGEST || isBare(whole) ? null : undress(whole);
        return dressed == null ? new Amount(whole, "", false) : dressed;
    }

    boolean isPercentage() {
        return unit.equals("%");
    }

    boolean isMoney() {
        return !unit.isEmpty() && !isPercentage();
    }

    /** Whether it is in a currency that is mostly written with a decimal point. */
    boolean suggestsPoint() {
        return Set.of("$", "£", "USD", "¥", "￥", "₹").contains(unit);
    }

    boolean isNegative() {
        return digits.startsWith("-");
    }

    boolean mayBePhoneNumber() {
        return unit.isEmpty() && digits.startsWith("+") && PHONE.matcher(digits).matches();
    }

    private static boolean isBare(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != ',' && (i > 0 || c != '-')) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Amount undress(String text) {
        Matcher parts = DRESSED.matcher(text);
        if (!parts.matches() || (parts.group("before") != null && parts.group("after") != null)) {
            return null;
        }
        String unit = joined(parts, "before", "after");
        String signs = joined(parts, "outer", "inner") + "0" + joined(parts, "early", "late");
        // A spreadsheet's accounting format shows zero as a currency sign and a dash.
        boolean isZero = parts.group("digits").equals("-");
        if (!Set.of("0", "+0", "-0", "0-", "(0)").contains(signs) || (isZero && (unit.isEmpty() || unit.equals("%")))) {
            return null;
        }
        boolean isAccounting = !signs.endsWith("0");
        // 12,- is twelve and no cents.
        String cents = parts.group("even") == null ? "" : parts.group("even").charAt(0) + "00";
        String sign = isAccounting ? "-" : signs.replace("0", "");
        return new Amount(
                isZero ? "0" : sign + parts.group("digits") + cents, SIGNS.getOrDefault(unit, unit), isAccounting);
    }

    private static String joined(Matcher parts, String one, String other) {
        return Objects.toString(parts.group(one), "") + Objects.toString(parts.group(other), "");
    }
}
