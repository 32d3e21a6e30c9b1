package org.skang.squeal.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.transfer.TransferOptions;
import org.skang.value.Bytes;
import org.skang.value.IsoText;

/** Separated text in UTF-8. NULL is an empty cell, and the empty string is {@code ""}. */
final class CsvOutput {
    private final CsvWriter csv;
    private final boolean guardsFormulas;
    private final @Nullable ExcelCsv excel;
    private long guarded;

    /** Quotes what import would otherwise change. In a lone column it would take a comma for the separator. */
    private record Quoting(boolean quotesCommas) implements QuoteStrategy {
        @Override
        public boolean quoteEmpty(int line, int column) {
            return true;
        }

        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.startsWith(" ") || value.endsWith(" ") || (quotesCommas && value.contains(","));
        }
    }

    CsvOutput(OutputStream out, char separator, List<String> headers, TransferOptions options) throws IOException {
        guardsFormulas = !options.has(TransferOptions.Flag.RAW);
        excel = options.has(TransferOptions.Flag.EXCEL)
                ? new ExcelCsv(Objects.requireNonNullElse(options.locale(), Locale.getDefault(Locale.Category.FORMAT)))
                : null;
        if (excel != null) {
            // Without the byte-order mark, Excel reads the machine's code page.
            out.write("\uFEFF".getBytes(UTF_8));
        }
        csv = CsvWriter.builder()
                .fieldSeparator(excel == null || separator == '\t' ? separator : excel.separator())
                .lineDelimiter(excel == null ? LineDelimiter.LF : LineDelimiter.CRLF)
                .quoteStrategy(new Quoting(excel != null && headers.size() == 1))
                .build(new OutputStreamWriter(out, UTF_8.newEncoder()));
        csv.writeRecord(headers.stream().map(this::guarded).toList());
    }

    void write(List<@Nullable Object> cells) {
        @Nullable String[] texts = new String[cells.size()];
        for (int i = 0; i < texts.length; i++) {
            Object cell = cells.get(i);
            texts[i] = cell == null || cell instanceof DataRecord.Mark ? null : text(cell);
        }
        csv.writeRecord(texts);
    }

    private String text(Object cell) {
        String iso = IsoText.of(cell);
        String text = excel != null && cell instanceof Number ? excel.number(iso) : iso;
        if (excel != null && guardsFormulas && excel.wouldChange(cell instanceof Bytes ? text : cell, text)) {
            return FormulaEscaping.asText(text);
        }
        return cell instanceof Number ? text : guarded(text);
    }

    private String guarded(String text) {
        boolean isGuarded = guardsFormulas && FormulaEscaping.needsEscape(text);
        guarded += isGuarded ? 1 : 0;
        return isGuarded ? "'" + text : text;
    }

    void finish(Consumer<String> notes) throws IOException {
        csv.flush();
        if (guarded > 0) {
            notes.accept(TransferMessages.get("note.guarded", guarded));
        }
    }
}
