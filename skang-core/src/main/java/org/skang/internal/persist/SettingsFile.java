package org.skang.internal.persist;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.live.Reports;

/**
 * Named values in a file of the user's: {@code {"format": 1, "values": {name: value}}}, each value as {@link ValueJson}
 * writes it. A damaged file is set aside and one from a later release is left alone, so neither loses anything.
 */
public final class SettingsFile {
    private static final int FORMAT = 1;

    private final Path file;
    private boolean mustNotWrite;

    /** The file need not exist. */
    public SettingsFile(Path file) {
        this.file = file;
    }

    /** Text that is equal for values that would be stored alike. */
    public static String fingerprint(@Nullable Object value) {
        return new String(encode(Collections.singletonMap("", value)), UTF_8);
    }

    /** The values; none, with a warning, if the file cannot be used. */
    public Map<String, @Nullable Object> read() {
        mustNotWrite = false;
        try {
            return decode(Files.readAllBytes(file));
        } catch (NoSuchFileException firstRun) {
            return Map.of();
        } catch (JsonProcessingException damaged) {
            setAside(
                    damaged.getLocation() == null
                            ? ""
                            : " at line " + damaged.getLocation().getLineNr());
        } catch (CharConversionException damaged) {
            setAside("");
        } catch (IOException e) {
            mustNotWrite = true;
            Reports.warn("cannot read " + file + ": " + UserFiles.reason(e));
        }
        return Map.of();
    }

    /** Changes some values and keeps the others. Throws {@link UncheckedIOException} that names the file and cause. */
    public void update(Map<String, ? extends @Nullable Object> changes) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>(read());
        values.putAll(changes);
        try {
            if (!mustNotWrite) {
                UserFiles.replace(file, encode(values));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot save settings in " + file + ": " + UserFiles.reason(e), e);
        }
    }

    private Map<String, @Nullable Object> decode(byte[] content) throws IOException {
        try (JsonParser json = member(content, "format")) {
            if (json.getValueAsInt() > FORMAT) {
                mustNotWrite = true;
                Reports.warn(file + " is from a later release of Skang; it is not used or changed");
                return Map.of();
            }
        }
        try (JsonParser json = member(content, "values")) {
            if (json.currentToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(json, "no values");
            }
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                values.put(name, ValueJson.read(json));
            }
            return values;
        }
    }

    /** A parser at the value of a top-level member. Editors and tools may have put the members in any order. */
    private static JsonParser member(byte[] content, String wanted) throws IOException {
        JsonParser json = Json.FACTORY.createParser(content);
        if (json.nextToken() == JsonToken.START_OBJECT) {
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                if (name.equals(wanted)) {
                    return json;
                }
                json.skipChildren();
            }
        }
        throw new JsonParseException(json, "no " + wanted);
    }

    private static byte[] encode(Map<String, ? extends @Nullable Object> values) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.FACTORY.createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            json.writeObjectFieldStart("values");
            for (Map.Entry<String, ? extends @Nullable Object> entry : values.entrySet()) {
                json.writeFieldName(entry.getKey());
                ValueJson.write(json, entry.getValue());
            }
        } catch (IOException tooDeep) {
            throw new IllegalArgumentException("a table that contains itself cannot be persisted", tooDeep);
        }
        return (text + "\n").getBytes(UTF_8);
    }

    private void setAside(String where) {
        Path aside = file.resolveSibling(file.getFileName() + ".damaged");
        for (int copy = 2; Files.exists(aside); copy++) {
            aside = file.resolveSibling(file.getFileName() + ".damaged" + copy);
        }
        try {
            Files.move(file, aside);
            Reports.warn(file + " is damaged" + where + ", so its settings start afresh; it is kept as "
                    + aside.getFileName());
        } catch (IOException e) {
            mustNotWrite = true;
            Reports.warn(file + " is damaged and cannot be moved aside: " + UserFiles.reason(e));
        }
    }

    /** Loaded on first use: most programs persist nothing. */
    private static final class Json {
        static final JsonFactory FACTORY = ValueJson.factory()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .build();
    }
}
