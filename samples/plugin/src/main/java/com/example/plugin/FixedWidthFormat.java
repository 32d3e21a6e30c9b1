package com.example.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.RecordScanner;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/**
 * Text in columns, as SQL shells print it. The dashes below the header show where each column is.
 *
 * <pre>
 * id name price
 * -- ---- -----
 * 1  Nut  0.25
 * </pre>
 *
 * <p>Skang detects the encoding, converts the cells and matches the headers to fields.
 */
public final class FixedWidthFormat implements ReadableFormat, WritableFormat {
    private static final int LINES_SEARCHED = 50;

    /** For {@link java.util.ServiceLoader}. */
    public FixedWidthFormat() {}

    @Override
    public String name() {
        return "fixed-width text";
    }

    @Override
    public List<String> extensions() {
        return List.of("fwf");
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) throws IOException {
        RecordScanner lines = file.lines();
        List<DataRecord> head = lines.head(LINES_SEARCHED).stream()
                .filter(line -> !ColumnRuler.isBlank(line.text(0)))
                .toList();
        // A title may be underlined too, so take the first dashes that have the most columns.
        int at = IntStream.range(1, head.size())
                .filter(i -> ColumnRuler.matches(head.get(i).text(0)))
                .boxed()
                .max(Comparator.comparingInt(
                        i -> ColumnRuler.parse(head.get(i).text(0)).size()))
                .orElseThrow(() -> new TransferException(file.name() + " has no line of dashes below its header"));
        DataRecord dashes = head.get(at);
        ColumnRuler ruler = ColumnRuler.parse(dashes.text(0));
        DataRecord header = ruler.split(head.get(at - 1));
        if (header.flaw() != null) {
            throw new TransferException(file.name() + ", line " + header.line() + ": " + header.flaw());
        }
        RecordScanner records = visitor -> lines.scan(line ->
                line.line() <= dashes.line() || ruler.isDecoration(line.text(0)) || visitor.test(ruler.split(line)));
        return List.of(FileTable.of(texts(header), records)
                .withCells(FileTable.CellStyle.TEXT)
                .countedIn(FileTable.Unit.LINE));
    }

    @Override
    public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        // The first scan measures, and the second writes.
        int[] widths = table.headers().stream().mapToInt(ColumnRuler::width).toArray();
        table.records().forEach(record -> {
            for (int i = 0; i < widths.length && record.flaw() == null; i++) {
                widths[i] = Math.max(widths[i], ColumnRuler.width(record.text(i)));
            }
        });
        ColumnRuler ruler = ColumnRuler.ofWidths(widths);
        Writer text = new OutputStreamWriter(out, UTF_8.newEncoder());
        text.write(ruler.join(table.headers()) + "\n" + ruler + "\n");
        table.records().forEach(record -> text.write(line(record, ruler, table.headers()) + "\n"));
        text.flush();
    }

    private static String line(DataRecord record, ColumnRuler ruler, List<String> headers) {
        if (record.flaw() != null) {
            // Import is saving a line that it rejected. The tab keeps it rejected until someone has aligned it.
            return "\t" + record.text(0).replaceFirst("^\t", "");
        }
        List<String> cells = texts(record);
        for (int i = 0; i < cells.size(); i++) {
            if (!ruler.canHold(i, cells.get(i))) {
                throw new TransferException("Row " + record.line() + ", column " + headers.get(i)
                        + ": fixed-width text cannot hold line breaks, tabs or spaces around a value. Export to CSV");
            }
        }
        return ruler.join(cells);
    }

    private static List<String> texts(DataRecord record) {
        return IntStream.range(0, record.cells().size()).mapToObj(record::text).toList();
    }
}
