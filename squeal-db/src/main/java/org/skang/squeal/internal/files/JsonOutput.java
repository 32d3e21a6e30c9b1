package org.skang.squeal.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.RecordScanner;
import org.skang.value.IsoText;

/** One object a line, with or without an array around them. Numbers have all their digits. */
final class JsonOutput {
    private final JsonGenerator json;
    private final List<String> headers;
    private final boolean isArray;
    private boolean isFirst = true;

    private JsonOutput(OutputStream out, List<String> headers, boolean isArray) throws IOException {
        this.headers = headers;
        this.isArray = isArray;
        json = JsonFactory.builder()
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .build()
                .setRootValueSeparator("")
                .createGenerator(out);
    }

    static void writeArray(FileTable table, OutputStream out) throws IOException {
        new JsonOutput(out, table.headers(), true).writeAll(table.records());
    }

    static void writeLines(FileTable table, OutputStream out) throws IOException {
        new JsonOutput(out, table.headers(), false).writeAll(table.records());
    }

    private void writeAll(RecordScanner records) throws IOException {
        records.forEach(record -> {
            if (record.flaw() == null) {
                writeObject(record.cells());
            } else {
                // A rejected line that is not JSON is saved as it was.
                json.writeRaw(record.text(0) + "\n");
            }
        });
        json.writeRaw(!isArray ? "" : isFirst ? "[]\n" : "\n]\n");
        json.flush();
    }

    private void writeObject(List<@Nullable Object> cells) throws IOException {
        json.writeRaw(!isArray ? "" : isFirst ? "[\n" : ",\n");
        isFirst = false;
        json.writeStartObject();
        for (int i = 0; i < cells.size(); i++) {
            if (cells.get(i) != DataRecord.Mark.ABSENT) {
                json.writeFieldName(headers.get(i));
                writeValue(cells.get(i));
            }
        }
        json.writeEndObject();
        json.writeRaw(isArray ? "" : "\n");
    }

    private void writeValue(@Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Number && !(value instanceof Double binary && !Double.isFinite(binary))) {
            json.writeNumber(IsoText.of(value));
        } else {
            json.writeString(IsoText.of(value));
        }
    }
}
