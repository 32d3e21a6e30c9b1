package org.skang.office.internal.access;

import com.healthmarketscience.jackcess.Column;
import com.healthmarketscience.jackcess.DataType;
import com.healthmarketscience.jackcess.PropertyMap;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.format.SourceTable;
import org.skang.value.Bytes;
import org.skang.value.Type;

/** A column's type and values. Access has one type for dates and times, so the values help to choose the type. */
final class AccessColumn {
    /** A time with no date is stored on this day. */
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final int UUID_LENGTH = 36;
    private static final int EXTENDED_PLACES = 7;

    final Column column;
    private boolean hasNull;
    private boolean hasValue;
    private boolean hasDate;
    private boolean hasTime;
    private boolean hasNanos;
    private int longest;
    private int wholeDigits;
    private int places;
    private final Map<String, String> properties = new HashMap<>();

    AccessColumn(Column column) throws IOException {
        this.column = column;
        for (PropertyMap.Property property : column.getProperties()) {
            properties.put(
                    property.getName(),
                    Objects.toString(property.getValue(), "").strip());
        }
    }

    String name() {
        return column.getName();
    }

    /** "Orders.Freight", for notes. */
    String place() {
        return column.getTable().getName() + "." + name();
    }

    /** A setting from the table's design, or ''. */
    String property(String name) {
        return properties.getOrDefault(name, "");
    }

    boolean hasNull() {
        return hasNull;
    }

    /** Takes one more stored value into account. */
    void survey(@Nullable Object stored) {
        hasNull |= stored == null;
        hasValue |= stored != null;
        if (stored instanceof LocalDateTime moment) {
            hasDate |= !moment.toLocalDate().equals(DAY_ZERO);
            hasTime |= !moment.toLocalTime().equals(LocalTime.MIDNIGHT);
            hasNanos |= !moment.truncatedTo(ChronoUnit.MICROS).equals(moment);
        } else if (stored instanceof BigDecimal decimal) {
            wholeDigits = Math.max(wholeDigits, decimal.precision() - decimal.scale());
            places = Math.max(places, decimal.stripTrailingZeros().scale());
        } else if (stored instanceof String text) {
            longest = Math.max(longest, text.length());
        }
    }

    Type type() {
        return switch (column.getType()) {
            case BOOLEAN -> Type.BOOLEAN;
            case BYTE, INT, LONG, BIG_INT, COMPLEX_TYPE -> Type.INTEGER;
            case MONEY, NUMERIC -> Type.DECIMAL;
            case FLOAT, DOUBLE -> Type.NUMBER;
            case SHORT_DATE_TIME, EXT_DATE_TIME -> momentType();
            case TEXT, MEMO, GUID -> Type.STRING;
            default -> Type.BYTES;
        };
    }

    /** The column with no rules but these. */
    SourceTable.Field field(
            String name, boolean isRequired, boolean isNumbered, @Nullable String defaultSql, String description) {
        int scale = type() == Type.DECIMAL ? Math.max(column.getScale(), places) : hasNanos ? EXTENDED_PLACES : -1;
        int size =
                switch (column.getType()) {
                    case BYTE, INT, LONG, COMPLEX_TYPE -> Integer.SIZE;
                    case MONEY, NUMERIC -> Math.max(column.getPrecision(), Math.max(1, wholeDigits) + scale);
                    case TEXT -> column.isCalculated() ? -1 : Math.max(longest, column.getLengthInUnits());
                    case GUID -> UUID_LENGTH;
                    default -> -1;
                };
        return new SourceTable.Field(name, type(), size, scale, isRequired, isNumbered, defaultSql, description);
    }

    /** A stored value as a cell of {@link #type}. */
    @Nullable
    Object cell(@Nullable Object stored) {
        if (stored instanceof LocalDateTime moment) {
            Type type = type();
            return type == Type.DATE ? moment.toLocalDate() : type == Type.TIME ? moment.toLocalTime() : moment;
        }
        if (stored instanceof byte[] bytes) {
            return Bytes.of(
                    column.getType() == DataType.OLE ? OleContent.of(bytes).bytes() : bytes);
        }
        if (stored instanceof String text && column.getType() == DataType.GUID) {
            return text.replaceAll("[{}]", "").toLowerCase(Locale.ROOT);
        }
        if (stored instanceof Float single) {
            // Widening would turn 0.15 into 0.15000000596.
            return Double.valueOf(single.toString());
        }
        if (stored instanceof Byte small) {
            return Byte.toUnsignedLong(small);
        }
        return stored instanceof Number whole && type() == Type.INTEGER ? (Object) whole.longValue() : stored;
    }

    private Type momentType() {
        String format = property(PropertyMap.FORMAT_PROP).toLowerCase(Locale.ROOT);
        String start = property(PropertyMap.DEFAULT_VALUE_PROP).toLowerCase(Locale.ROOT);
        boolean isPattern = !format.matches("|\\w+ (date|time)");
        boolean showsTime = start.matches(".*(now|time|:).*")
                || format.equals("general date")
                || format.endsWith(" time")
                || (isPattern && format.matches(".*[hns].*"));
        boolean showsDate = start.matches(".*(now|date|/).*")
                || format.endsWith(" date")
                || (isPattern && format.matches(".*[dy].*"));
        if (!hasTime && !showsTime && (hasValue || showsDate)) {
            return Type.DATE;
        }
        return !hasDate && !showsDate && (hasValue || showsTime) ? Type.TIME : Type.DATETIME;
    }
}
