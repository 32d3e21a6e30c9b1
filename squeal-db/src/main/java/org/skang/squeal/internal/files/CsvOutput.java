package org.skang.squeal.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.value.IsoText;

/** Separated text in UTF-8. NULL is an empty cell, and the empty string is {@code ""}. */
final class CsvOutput {
    private static final QuoteStrategy WHAT_IMPORT_WOULD_CHANGE = new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int column) {
            return true;
        }

        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.startsWith(" ") || value.endsWith(" ");
        }
    };

    private final CsvWriter csv;
    private final boolean guardsFormulas;
    private long guarded;

    CsvOutput(OutputStream out, char separator, List<String> headers, boolean guardsFormulas) {
        this.guardsFormulas = guardsFormulas;
        csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(WHAT_IMPORT_WOULD_CHANGE)
                .build(new OutputStreamWriter(out, UTF_8.newEncoder()));
        write(new ArrayList<>(headers));
    }

    void write(List<@Nullable Object> cells) {
        @Nullable String[] texts = new String[cells.size()];
        for (int i = 0; i < texts.length; i++) {
            Object cell = cells.get(i) instanceof DataRecord.Mark ? null : cells.get(i);
            String text = IsoText.of(cell);
            boolean isGuarded = guardsFormulas && !(cell instanceof Number) && FormulaEscaping.needsEscape(text);
            guarded += isGuarded ? 1 : 0;
            texts[i] = cell == null ? null : isGuarded ? "'" + text : text;
        }
        csv.writeRecord(texts);
    }

    void finish(Consumer<String> notes) throws IOException {
        csv.flush();
        if (guarded > 0) {
            notes.accept(TransferMessages.get("note.guarded", guarded));
        }
    }
}
