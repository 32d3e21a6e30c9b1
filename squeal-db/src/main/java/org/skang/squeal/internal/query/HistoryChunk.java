package org.skang.squeal.internal.query;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.thing.ChangeLog;
import org.skang.value.Bytes;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * The stored form of one field's changes to some rows: a JSON array with {@code [key, old, new]} for each. The key is an
 * array. Text, whole numbers, booleans and null are plain JSON, and other values are like {@code {"date":"2024-05-01"}}.
 */
public final class HistoryChunk {
    /** A larger value is left out, since a server limits the size of a statement. */
    private static final int LARGEST_VALUE = 1 << 20;

    private static final int FULL = 1 << 18;
    private static final int VARYING_CHARACTERS = 2;
    private static final JsonFactory JSON = new JsonFactory();

    private final StringBuilder text = new StringBuilder();

    /** One row's change. */
    record Item(
            List<@Nullable Object> key,
            @Nullable Object before,
            @Nullable Object after) {}

    /** The index's number for a key. Keys that count up share one in hundreds, so that a large save stores few rows. */
    public static long bucket(List<? extends @Nullable Object> key) {
        String text = identity(key);
        return text.substring(0, Math.max(0, text.length() - VARYING_CHARACTERS))
                .hashCode();
    }

    /** Text that is the same for a key after its column has been widened. */
    static String identity(List<? extends @Nullable Object> key) {
        StringJoiner text = new StringJoiner("\t");
        for (Object part : key) {
            text.add(IsoText.of(
                    part instanceof BigDecimal exact
                            ? exact.stripTrailingZeros()
                            : part instanceof OffsetDateTime moment ? moment.toInstant() : part));
        }
        return text.toString();
    }

    /** Adds one row's change. */
    public void add(List<@Nullable Object> key, @Nullable Object before, @Nullable Object after) {
        text.append(text.isEmpty() ? '[' : ',').append('[');
        append(key);
        text.append(',');
        append(before);
        text.append(',');
        append(after);
        text.append(']');
    }

    /** Whether it should be stored before it grows further. */
    public boolean isFull() {
        return text.length() > FULL;
    }

    @Override
    public String toString() {
        return text + "]";
    }

    static List<Item> parse(String stored) throws SQLException {
        List<Item> items = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(stored)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                List<@Nullable Object> parts = list(parser);
                if (parts.size() != 3 || !(parts.get(0) instanceof List<?> key)) {
                    throw new JsonParseException(parser, "not a key and two values");
                }
                items.add(new Item(new ArrayList<>(key), parts.get(1), parts.get(2)));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new SQLException(SquealMessages.get("history.damaged"), e);
        }
        return items;
    }

    private void append(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            text.append(value);
        } else if (value instanceof Long whole) {
            text.append(whole.longValue());
        } else if (value instanceof List<?> items) {
            text.append('[');
            for (int i = 0; i < items.size(); i++) {
                text.append(i == 0 ? "" : ",");
                append(items.get(i));
            }
            text.append(']');
        } else if (value instanceof ChangeLog.Omitted why) {
            tagged("omitted", why.name());
        } else if (value instanceof FetchedRow.Unfetched
                || (value instanceof Bytes bytes && bytes.length() > LARGEST_VALUE)
                || (value instanceof String string && string.length() > LARGEST_VALUE)) {
            append(ChangeLog.Omitted.TOO_LARGE);
        } else if (value instanceof String || value instanceof Unparsed) {
            quoted(value.toString());
        } else if (value instanceof Double) {
            tagged("number", value.toString());
        } else if (value instanceof BigDecimal exact) {
            tagged("decimal", exact.toString());
        } else {
            tagged(value instanceof LocalDate ? "date" : Type.of(value).toString(), IsoText.of(value));
        }
    }

    private void tagged(String tag, String content) {
        text.append("{\"").append(tag).append("\":");
        quoted(content);
        text.append('}');
    }

    private void quoted(String content) {
        text.append('"');
        JsonStringEncoder.getInstance().quoteAsString(content, text);
        text.append('"');
    }

    private static List<@Nullable Object> list(JsonParser parser) throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(
                    switch (token) {
                        case START_ARRAY -> list(parser);
                        case START_OBJECT -> untagged(parser);
                        case VALUE_NUMBER_INT -> parser.getLongValue();
                        case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                        case VALUE_NULL -> null;
                        default -> parser.getText();
                    });
        }
        return items;
    }

    private static Object untagged(JsonParser parser) throws IOException {
        String tag = String.valueOf(parser.nextFieldName());
        String content = String.valueOf(parser.nextTextValue());
        parser.nextToken();
        return switch (tag) {
            case "omitted" -> ChangeLog.Omitted.valueOf(content);
            case "number" -> Double.valueOf(content);
            case "decimal" -> new BigDecimal(content);
            case "bytes" -> Bytes.of(HexFormat.of().parseHex(content));
            default -> requireNonNullElse(Type.named(tag).fit(content), content);
        };
    }
}
