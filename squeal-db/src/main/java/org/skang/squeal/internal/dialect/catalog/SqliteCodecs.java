package org.skang.squeal.internal.dialect.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/** Codecs for SQLite, which does not enforce declared types: any column can hold any value. */
final class SqliteCodecs {
    private static final Pattern SIZES = Pattern.compile("\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,4})\\s*)?\\)");

    private static final Pattern NUMERAL = Pattern.compile("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*");

    private SqliteCodecs() {}

    static Type typeOf(String declared) {
        String name = declared.toUpperCase(Locale.ROOT);
        Map<String, Type> byPart = new LinkedHashMap<>();
        byPart.put("DECIMAL.*|NUMERIC.*|NUMBER.*|MONEY", Type.DECIMAL);
        byPart.put("BOOL.*|BIT", Type.BOOLEAN);
        byPart.put("DATETIME.*|TIMESTAMP.*", Type.DATETIME);
        byPart.put("DATE", Type.DATE);
        byPart.put("TIME\\b.*", Type.TIME);
        byPart.put(".*INT(EGER|\\d)?\\b.*(?<!POINT)", Type.INTEGER);
        byPart.put(".*BLOB.*|.*BINARY.*", Type.BYTES);
        byPart.put(".*(REAL|FLOA|DOUB).*", Type.NUMBER);
        byPart.put("|ANY", Type.ANY);
        return byPart.entrySet().stream()
                .filter(entry -> name.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Type.STRING);
    }

    /** The sample, some of the column's values, tells how it keeps dates. */
    static void describe(Column.Builder column, List<Object> sample) {
        Type type = typeOf(column.typeName);
        boolean keepsText = column.typeName.toUpperCase(Locale.ROOT).matches(".*(CHAR|CLOB|TEXT).*");
        column.type = type;
        column.isText = type == Type.STRING;
        column.bits = type == Type.INTEGER ? Long.SIZE : 0;
        Matcher sizes = SIZES.matcher(column.typeName);
        if (sizes.find() && (type == Type.DECIMAL || type == Type.STRING)) {
            column.size = Integer.parseInt(sizes.group(1));
            column.scale = type == Type.STRING ? -1 : Integer.parseInt(requireNonNullElse(sizes.group(2), "0"));
        }
        int scale = column.scale;
        column.use(new Codec(
                (row, index) -> read(type, scale, Codecs.fromDriver(row.getObject(index))), SqliteCodecs::bind));
        if (type == Type.NUMBER) {
            column.refusal = value ->
                    value instanceof Double number && number.isNaN() ? SquealMessages.get("limit.sqliteNaN") : null;
        } else if (type == Type.DECIMAL && keepsText) {
            column.use(new Codec(
                    column.codec.reader(), (statement, index, value) -> statement.setString(index, IsoText.of(value))));
        } else if (type == Type.DECIMAL) {
            column.refusal = value -> value instanceof BigDecimal decimal && !fitsNumeric(decimal)
                    ? SquealMessages.get("limit.sqliteDigits")
                    : null;
        }
        if (type == Type.STRING && !keepsText) {
            String typeName = column.typeName;
            column.refusal = value ->
                    isChangedByAffinity(value.toString()) ? SquealMessages.get("limit.sqliteAffinity", typeName) : null;
        }
        column.hasVariantForms = type != Type.INTEGER && !(type == Type.STRING && keepsText);
        if (type == Type.DECIMAL && keepsText) {
            column.comparison = column.codec.selecting("CAST(%s AS NUMERIC)").binding("CAST(? AS NUMERIC)");
            column.order = List.of(Codecs.RAW.selecting("CAST(%s AS NUMERIC)"), Codecs.RAW);
        } else if (type.isTemporal()) {
            SqliteDates.describe(column, sample);
        } else {
            column.order = List.of(Codecs.RAW);
        }
    }

    static void bind(PreparedStatement statement, int index, Object value) throws SQLException {
        if (value instanceof BigDecimal decimal && fitsNumeric(decimal)) {
            statement.setObject(
                    index,
                    Type.INTEGER.fit(decimal) instanceof Long whole ? (Object) whole : (Object) decimal.doubleValue());
        } else if (value instanceof TemporalAccessor || value instanceof BigDecimal || value instanceof BigInteger) {
            statement.setString(index, IsoText.of(value));
        } else {
            Codecs.bind(statement, index, value);
        }
    }

    /** A column whose type SQLite does not know turns text that looks like a number into that number. */
    private static boolean isChangedByAffinity(String text) {
        if (!NUMERAL.matcher(text).matches()) {
            return false;
        }
        double number = Double.parseDouble(text);
        boolean isWhole = text.matches("0|-?[1-9]\\d{0,17}");
        return !isWhole && (number == Math.rint(number) || !IsoText.of(number).equals(text));
    }

    private static boolean fitsNumeric(BigDecimal decimal) {
        return decimal.precision() <= Numbers.DOUBLE_DIGITS
                || decimal.stripTrailingZeros().precision() <= Numbers.DOUBLE_DIGITS
                || Type.INTEGER.fit(decimal) instanceof Long;
    }

    static @Nullable Object read(Type type, int scale, @Nullable Object stored) {
        if (stored == null || stored instanceof Bytes || type == Type.ANY) {
            return stored;
        }
        Object value =
                switch (type) {
                    case STRING -> IsoText.of(stored);
                    case BOOLEAN -> stored.equals(0L) ? Boolean.FALSE : stored.equals(1L) ? Boolean.TRUE : null;
                    case DATE ->
                        Type.DATETIME.fit(stored) instanceof LocalDateTime moment
                                        && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                                ? moment.toLocalDate()
                                : null;
                    case BYTES -> Bytes.of(IsoText.of(stored).getBytes(UTF_8));
                    default -> type.fit(stored);
                };
        if (value instanceof BigDecimal decimal && decimal.scale() < scale) {
            return decimal.setScale(scale, RoundingMode.UNNECESSARY);
        }
        return value != null ? value : Unparsed.notA(type, IsoText.of(stored));
    }
}
