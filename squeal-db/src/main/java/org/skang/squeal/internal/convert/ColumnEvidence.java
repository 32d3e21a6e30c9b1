package org.skang.squeal.internal.convert;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** What the texts of one column show about the way that they are written. */
final class ColumnEvidence {
    private static final Pattern CENTS_AFTER_COMMA = Pattern.compile("-?[\\d.]+,\\d\\d");

    private static final Pattern SLASHED = Pattern.compile("(?s)(\\d\\d)/\\d\\d/(\\d\\d)(?: .*)?");

    /** {@link Type#ANY} for a column that is left out. */
    final Type type;

    final Map<Convention, Example> proved = new EnumMap<>(Convention.class);

    /** The first two units. */
    final Map<String, Example> units = new LinkedHashMap<>();

    /** The first number with no unit that is more than 1. Among percentages it may be one that lacks its sign. */
    @Nullable
    Example bare;

    private final Set<String> firstParts = new HashSet<>();
    private final Set<String> lastParts = new HashSet<>();
    private boolean endsInNoDay;

    boolean hasNegative;
    boolean hasAmbiguous;
    boolean hasDottedDates;
    boolean suggestsPoint;
    boolean suggestsComma;

    /** The first value that shows something. */
    record Example(long line, String text) {
        String in(RecordSource source) {
            return TransferMessages.abbreviate(text) + " (" + source.place(line) + ")";
        }
    }

    ColumnEvidence(Type type) {
        this.type = type;
    }

    void add(long line, String text) {
        if (type.isNumeric()) {
            addNumber(line, text);
        } else if (type == Type.DATE || type == Type.DATETIME) {
            Interpretations date = Interpretations.of(type, text);
            hasDottedDates |= date != null && Interpretations.isDotted(text);
            addReadings(date, line, text);
            Matcher ends = SLASHED.matcher(text);
            if (ends.matches()) {
                firstParts.add(ends.group(1));
                lastParts.add(ends.group(2));
                endsInNoDay |= !ends.group(2).matches("0[1-9]|[12]\\d|3[01]");
            }
        } else if (type == Type.ANY) {
            hasDottedDates = hasDottedDates || (Interpretations.isDotted(text) && text.matches(".*\\.\\d{4}\\b.*"));
            suggestsComma = suggestsComma || CENTS_AFTER_COMMA.matcher(text).matches();
        }
    }

    /** Whether dates such as 24/03/15 may start with their year: that end varies less, and the other could be a day. */
    boolean mayStartWithYear() {
        return lastParts.size() > firstParts.size() && !proved.containsKey(Convention.MONTH_FIRST) && !endsInNoDay;
    }

    /** The one convention that the values prove, or null. */
    @Nullable
    Convention only() {
        return proved.size() == 1 ? proved.keySet().iterator().next() : null;
    }

    private void addNumber(long line, String text) {
        Amount amount = Amount.of(text);
        String digits = amount.digits();
        boolean hasNoNews = amount.unit().isEmpty() && bare != null && (hasNegative || !amount.isNegative());
        if (hasNoNews && provesNothingNew(digits)) {
            return;
        }
        Interpretations number = Interpretations.of(type, digits);
        if (number == null) {
            return;
        }
        addReadings(number, line, text);
        hasNegative |= amount.isNegative();
        if (bare == null
                && amount.unit().isEmpty()
                && Math.abs(Double.parseDouble(Objects.toString(Numbers.decimal(number.either()), "0"))) > 1) {
            bare = new Example(line, text);
        }
        suggestsPoint |= amount.suggestsPoint();
        suggestsComma |= amount.isMoney() && !amount.suggestsPoint();
        if (!amount.unit().isEmpty() && units.size() < 2) {
            units.putIfAbsent(amount.unit(), new Example(line, text));
        }
    }

    private boolean provesNothingNew(String digits) {
        int point = digits.indexOf('.');
        return digits.indexOf(',') < 0
                && (point < 0 || (point == digits.lastIndexOf('.') && proved.containsKey(Convention.DECIMAL_POINT)));
    }

    private void addReadings(@Nullable Interpretations readings, long line, String text) {
        Convention proof = readings == null ? null : readings.proof();
        hasAmbiguous |= readings != null && readings.isAmbiguous();
        if (proof != null) {
            proved.putIfAbsent(proof, new Example(line, text));
        }
    }
}
