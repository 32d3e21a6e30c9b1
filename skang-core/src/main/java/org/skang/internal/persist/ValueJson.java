package org.skang.internal.persist;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Keyed;
import org.skang.thing.Parent;
import org.skang.value.Bytes;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Numbers;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * Values as JSON, exactly. Strings, booleans and null are themselves. The rest are an object of one member that names
 * the type: {@code {"decimal": "1.50"}}, {@code {"table": [key, value, ...]}}, {@code {"unparsed": [text, reason]}}.
 * Functions, which cannot be stored, are null.
 */
final class ValueJson {
    private ValueJson() {}

    /** A builder for a factory that reads back whatever is written here, however long. */
    static JsonFactoryBuilder factory() {
        return new JsonFactoryBuilder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build());
    }

    static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Unparsed unparsed) {
            writeItems(json, "unparsed", List.of(unparsed.text(), unparsed.reason()));
        } else if (value instanceof List<?> items) {
            writeItems(json, "list", items);
        } else if (value instanceof Map || value instanceof Parent || value instanceof Keyed) {
            writeItems(json, "table", keysAndValues(value));
        } else if (value == null || Type.of(value) == Type.ANY || value instanceof Command) {
            json.writeNull();
        } else {
            json.writeStartObject();
            json.writeStringField(
                    Type.of(value).toString(), value instanceof Double ? value.toString() : IsoText.of(value));
            json.writeEndObject();
        }
    }

    /** Reads the value whose first token is the current one. */
    static @Nullable Object read(JsonParser json) throws IOException {
        JsonToken first = json.currentToken();
        if (first == JsonToken.VALUE_STRING) {
            return json.getText();
        }
        if (first.isNumeric()) {
            // Never written, but it is what a person who edits the file will type.
            return Numbers.decimal(json.getText());
        }
        if (first != JsonToken.START_OBJECT) {
            return first == JsonToken.VALUE_NULL ? null : (Object) json.getBooleanValue();
        }
        String tag = String.valueOf(json.nextFieldName());
        try {
            Object value = json.nextToken() == JsonToken.START_ARRAY
                    ? readItems(json, tag)
                    : scalar(Type.named(tag), json.getText());
            if (value != null && json.nextToken() == JsonToken.END_OBJECT) {
                return value;
            }
        } catch (IllegalArgumentException e) {
            throw new JsonParseException(json, "bad " + tag, e);
        }
        throw new JsonParseException(json, "bad " + tag);
    }

    /** Text that is not of its type is kept as an invalid value, so that one typing error does not lose the whole file. */
    private static Object scalar(Type type, String text) {
        try {
            return switch (type) {
                case NUMBER -> Double.valueOf(text);
                case BYTES -> Bytes.of(HexFormat.of().parseHex(text));
                default -> Objects.requireNonNullElseGet(type.fit(text), () -> Unparsed.notA(type, text));
            };
        } catch (IllegalArgumentException e) {
            return Unparsed.notA(type, text);
        }
    }

    private static @Nullable Object readItems(JsonParser json, String tag) throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(read(json));
        }
        if (tag.equals("list")) {
            return items.stream().filter(Objects::nonNull).toList();
        }
        if (tag.equals("unparsed") && items.size() == 2) {
            return new Unparsed(String.valueOf(items.get(0)), String.valueOf(items.get(1)));
        }
        Map<Object, Object> table = new LinkedHashMap<>();
        for (int i = 0; i + 1 < items.size(); i += 2) {
            Object key = items.get(i);
            Object value = items.get(i + 1);
            if (key != null && value != null) {
                table.put(key, value);
            }
        }
        return tag.equals("table") ? table : null;
    }

    private static void writeItems(JsonGenerator json, String tag, List<?> items) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart(tag);
        for (Object item : items) {
            write(json, item);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static List<@Nullable Object> keysAndValues(Object table) {
        List<@Nullable Object> items = new ArrayList<>();
        BiConsumer<@Nullable Object, @Nullable Object> add = (key, value) -> Collections.addAll(items, key, value);
        if (table instanceof Parent parent) {
            parent.stuff().fields().stream()
                    .filter(field -> !field.is("isReadOnly") && parent.hasValue(field))
                    .forEach(field -> add.accept(field.name(), parent.get(field)));
            parent.plain().forEach(add);
        } else if (table instanceof Keyed keyed) {
            keyed.all().forEach(row -> add.accept(row.key(), row));
        } else {
            ((Map<?, ?>) table).forEach(add);
        }
        return items;
    }
}
