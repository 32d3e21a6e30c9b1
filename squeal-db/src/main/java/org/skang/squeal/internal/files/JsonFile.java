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
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;
import org.skang.value.Numbers;

/** The objects of a JSON file: in an array, in an array of an outer object, or one after another. */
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

    private final SourceFile file;
    private final String name;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private boolean isByLine;
    private boolean sharesLines;
    private List<String> wrapper = List.of();
    private long count;
    private long lastLine;

    private JsonFile(SourceFile file) {
        this.file = file;
        name = file.name();
    }

    /** Reads the whole file once to find the columns, since any object may have a key that the others lack. */
    static List<FileTable> open(SourceFile file, boolean expectsLines, TransferOptions options) throws IOException {
        JsonFile json = new JsonFile(file);
        json.isByLine = expectsLines && startsWithOneLineObject(file);
        if (json.isByLine) {
            return List.of(json.table());
        }
        JsonOutline outline = json.parse(JsonOutline::read);
        JsonOutline.Place chosen = outline.choose(file, options.sheet());
        json.wrapper = chosen.path();
        if (!json.wrapper.isEmpty()) {
            options.notes().accept(TransferMessages.get("note.wrapper", chosen.name()));
        }
        FileTable table = json.table();
        if (outline.places().size() == 1) {
            return List.of(table);
        }
        // The other places are listed as empty sheets, only so that they can be offered.
        return outline.places().stream()
                .map(place -> (place.equals(chosen) ? table : FileTable.ofGrid(visitor -> {})).named(place.name()))
                .toList();
    }

    private FileTable table() {
        scan(entry -> true);
        return FileTable.of(List.copyOf(columns.keySet()), this)
                .countedIn(sharesLines ? FileTable.Unit.RECORD : FileTable.Unit.LINE);
    }

    private static boolean startsWithOneLineObject(SourceFile file) throws IOException {
        try {
            String first = file.lines().head(1).get(0).text(0).strip();
            return first.startsWith("{") && first.endsWith("}");
        } catch (TransferException oneLongLine) {
            return false;
        }
    }

    @Override
    public void scan(Predicate<DataRecord> visitor) {
        count = 0;
        lastLine = 0;
        try {
            if (isByLine) {
                file.lines().scan(line -> {
                    DataRecord entry = parseLine(line);
                    return entry == null || visitor.test(entry);
                });
            } else {
                parse(parser -> scanValues(parser, visitor));
            }
        } catch (IOException e) {
            throw TransferMessages.unreadable(name, e);
        }
    }

    /** Null for a blank line. A line that is not JSON gives a flawed record whose one cell is its text. */
    private @Nullable DataRecord parseLine(DataRecord line) {
        try (JsonParser parser = JSON.createParser(line.text(0))) {
            DataRecord entry = parser.nextToken() == null ? null : object(parser, line.line());
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, TransferMessages.get("json.oneALine"));
            }
            return entry;
        } catch (JsonProcessingException e) {
            return new DataRecord(line.line(), line.cells(), TransferMessages.get("json.badLine", reason(e)));
        } catch (IOException e) {
            throw TransferMessages.unreadable(name, e);
        }
    }

    private boolean scanValues(JsonParser parser, Predicate<DataRecord> visitor) throws IOException {
        for (String key : wrapper) {
            parser.nextToken();
            while (!key.equals(parser.nextFieldName())) {
                parser.nextToken();
                parser.skipChildren();
            }
        }
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            int depth = parser.getParsingContext().getNestingDepth();
            if (token == JsonToken.END_ARRAY && !wrapper.isEmpty()) {
                break;
            }
            if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && depth == wrapper.size() + 1)) {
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

    private <T> T parse(Parse<T> parse) throws IOException {
        try (Reader text = file.openText();
                JsonParser parser = JSON.createParser(text)) {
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
}
