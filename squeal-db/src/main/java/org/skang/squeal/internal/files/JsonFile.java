package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.transfer.TransferException;
import org.skang.value.Numbers;

/** The objects of a JSON file: in an array, in the one array of an outer object, or one after another. */
final class JsonFile implements RecordScanner {
    private static final int LONGEST_NUMBER = 2000;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(ReadLimits.NESTING)
                    .maxStringLength(ReadLimits.RECORD)
                    .maxNumberLength(LONGEST_NUMBER)
                    .build())
            .build();

    private final Path file;
    private final String name;
    private final Charset charset;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private boolean isByLine;
    private boolean sharesLines;
    private @Nullable String wrapper;
    private long count;
    private long lastLine;

    private JsonFile(Path file, String name, Charset charset) {
        this.file = file;
        this.name = name;
        this.charset = charset;
    }

    /** Reads the file through, since any object may have a key that the others lack. */
    static RecordSource open(Path file, String name, Charset charset, Predicate<String> isKnown, Consumer<String> notes)
            throws IOException {
        JsonFile json = new JsonFile(file, name, charset);
        try (BufferedReader text = Encoding.open(file, charset)) {
            String first = requireNonNullElse(json.line(text, 1), "").strip();
            json.isByLine = Format.named(file) == Format.JSON_LINES && first.startsWith("{") && first.endsWith("}");
        } catch (TransferException oneLongLine) {
            json.isByLine = false;
        }
        json.wrapper = json.isByLine ? null : json.findWrapper(isKnown);
        if (json.wrapper != null) {
            notes.accept(TransferMessages.get("note.wrapper", json.wrapper));
        }
        json.scan(entry -> true);
        return new RecordSource(
                name,
                List.copyOf(json.columns.keySet()),
                json,
                json.sharesLines ? "place.record" : "place.line",
                RecordSource.Origin.DOCUMENT);
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        count = 0;
        lastLine = 0;
        try (BufferedReader text = Encoding.open(file, charset)) {
            if (isByLine) {
                scanLines(text, visitor);
            } else {
                parse(text, parser -> scanValues(parser, visitor));
            }
        } catch (IOException e) {
            throw TransferMessages.unreadable(name, e);
        }
    }

    /** A line that is not JSON spoils only itself. Its one cell is its text. */
    private void scanLines(BufferedReader text, Predicate<DataRecord> visitor) throws IOException {
        long number = 1;
        for (String line = line(text, number); line != null; line = line(text, ++number)) {
            DataRecord entry;
            try (JsonParser parser = JSON.createParser(line)) {
                if (parser.nextToken() == null) {
                    continue;
                }
                entry = object(parser, number);
                if (parser.nextToken() != null) {
                    throw new JsonParseException(parser, TransferMessages.get("json.oneALine"));
                }
            } catch (JsonProcessingException e) {
                entry = new DataRecord(number, List.of(line), TransferMessages.get("json.badLine", reason(e)));
            }
            if (!visitor.test(entry)) {
                return;
            }
        }
    }

    private boolean scanValues(JsonParser parser, Predicate<DataRecord> visitor) throws IOException {
        if (wrapper != null) {
            parser.nextToken();
            while (!wrapper.equals(parser.nextFieldName())) {
                parser.nextToken();
                parser.skipChildren();
            }
        }
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            int depth = parser.getParsingContext().getNestingDepth();
            if (token == JsonToken.END_ARRAY && wrapper != null) {
                break;
            }
            if (token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY && depth == (wrapper == null ? 1 : 2))) {
                continue;
            }
            long line = parser.currentTokenLocation().getLineNr();
            sharesLines |= line == lastLine;
            lastLine = line;
            count++;
            if (!visitor.test(object(parser, sharesLines ? count : line))) {
                break;
            }
        }
        return true;
    }

    /** The name of the only array of objects in the only object, unless that object is itself a row. */
    private @Nullable String findWrapper(Predicate<String> isKnown) throws IOException {
        return parse(Encoding.open(file, charset), parser -> {
                    List<String> arrays = new ArrayList<>();
                    boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
                    for (String key = isObject ? parser.nextFieldName() : null;
                            key != null;
                            key = parser.nextFieldName()) {
                        if (parser.nextToken() == JsonToken.START_ARRAY) {
                            if (parser.nextToken() == JsonToken.START_OBJECT) {
                                arrays.add(key);
                            }
                            while (parser.getParsingContext().getNestingDepth() > 1) {
                                parser.nextToken();
                            }
                        }
                        parser.skipChildren();
                    }
                    return arrays.size() == 1 && !isKnown.test(arrays.get(0)) && parser.nextToken() == null
                            ? Optional.of(arrays.get(0))
                            : Optional.<String>empty();
                })
                .orElse(null);
    }

    private DataRecord object(JsonParser parser, long line) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            throw new JsonParseException(parser, TransferMessages.get("json.notObject"));
        }
        List<@Nullable Object> cells = new ArrayList<>(Collections.nCopies(columns.size(), DataRecord.Mark.ABSENT));
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            int column = columns.computeIfAbsent(key, fresh -> cells.size());
            if (column == ReadLimits.COLUMNS) {
                throw TransferMessages.error("limit.columns", name, ReadLimits.COLUMNS);
            }
            if (column == cells.size()) {
                cells.add(null);
            }
            cells.set(column, value(parser));
        }
        return new DataRecord(line, cells, null);
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        return switch (parser.nextToken()) {
            case VALUE_NULL -> null;
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
                requireNonNullElse(Numbers.decimal(parser.getText()), parser.getText());
            case START_ARRAY, START_OBJECT -> nested(parser);
            default -> parser.getText();
        };
    }

    /** An array or object as JSON text, which is what a JSON column takes. */
    private static String nested(JsonParser parser) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            int outside = parser.getParsingContext().getNestingDepth() - 1;
            copy.copyCurrentEventExact(parser);
            while (parser.getParsingContext().getNestingDepth() > outside) {
                if (parser.nextToken().isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
                if (text.getBuffer().length() > ReadLimits.RECORD) {
                    throw new StreamConstraintsException("too long");
                }
            }
        }
        return text.toString();
    }

    private interface Parse<T> {
        T run(JsonParser parser) throws IOException;
    }

    private <T> T parse(Reader text, Parse<T> parse) throws IOException {
        try (JsonParser parser = JSON.createParser(text)) {
            try {
                return parse.run(parser);
            } catch (JsonProcessingException e) {
                throw TransferMessages.error(
                        "json.broken",
                        name,
                        Long.toString(parser.currentLocation().getLineNr()),
                        reason(e));
            }
        }
    }

    private static String reason(JsonProcessingException failure) {
        return failure instanceof StreamConstraintsException
                ? TransferMessages.get("limit.json", ReadLimits.NESTING, ReadLimits.RECORD, LONGEST_NUMBER)
                : failure.getOriginalMessage()
                        .replaceFirst("(?s)( \\(start marker| \\(for \\w+ starting|: was expecting \\().*", "")
                        .replaceAll("\\p{Cc}", " ");
    }

    /** As {@link BufferedReader#readLine}, but it refuses a line that is too long before holding all of it. */
    private @Nullable String line(BufferedReader text, long number) throws IOException {
        StringBuilder line = new StringBuilder();
        char[] piece = new char[256];
        while (line.length() <= ReadLimits.RECORD) {
            text.mark(piece.length);
            int length = text.read(piece);
            if (length < 0) {
                return line.isEmpty() ? null : line.toString();
            }
            for (int i = 0; i < length; i++) {
                if (piece[i] == '\n' || piece[i] == '\r') {
                    text.reset();
                    return line.append(text.readLine()).toString();
                }
            }
            line.append(piece, 0, length);
        }
        throw TransferMessages.error("limit.record", name, Long.toString(number), ReadLimits.RECORD);
    }
}
