package org.skang.squeal.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.value.IsoText;

/** One object a line, with or without an array around them. Numbers have all their digits. */
final class JsonOutput implements RecordWriter {
    private final JsonGenerator json;
    private final List<String> headers;
    private final boolean isArray;
    private boolean isFirst = true;

    JsonOutput(OutputStream out, List<String> headers, boolean isArray) throws IOException {
        this.headers = headers;
        this.isArray = isArray;
        json = JsonFactory.builder()
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .build()
                .setRootValueSeparator("")
                .createGenerator(out);
    }

    @Override
    public void write(List<@Nullable Object> cells) {
        try {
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
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void copy(DataRecord entry) {
        if (entry.flaw() == null) {
            write(entry.cells());
            return;
        }
        try {
            json.writeRaw(entry.text(0) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void finish(Consumer<String> notes) throws IOException {
        json.writeRaw(!isArray ? "" : isFirst ? "[]\n" : "\n]\n");
        json.flush();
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
