package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.transfer.TransferOptions;

/** Separated text. Reading detects the separator, so CSV and TSV differ only in the one that they write and try first. */
abstract class SeparatedFormat implements ReadableFormat, WritableFormat {
    private final char separator;

    SeparatedFormat(char separator) {
        this.separator = separator;
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) throws IOException {
        if (TextLines.firstCharacter(file) < 0) {
            return List.of();
        }
        CsvFile csv = CsvFile.sniff(file, separator == '\t' ? "\t,;|" : ",;\t|", options.has(TransferOptions.Flag.RAW));
        return List.of(FileTable.ofGrid(csv)
                .withCells(csv.separator() == ';' ? FileTable.CellStyle.SEMICOLON_CSV : FileTable.CellStyle.CSV)
                .countedIn(FileTable.Unit.LINE)
                .savingRejectsAs(csv.separator() == '\t' ? new TsvFormat() : new CsvFormat(csv.separator())));
    }

    @Override
    public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        CsvOutput csv = new CsvOutput(out, separator, table.headers(), options);
        table.records().forEach(record -> csv.write(record.cells()));
        csv.finish(options.notes());
    }
}
