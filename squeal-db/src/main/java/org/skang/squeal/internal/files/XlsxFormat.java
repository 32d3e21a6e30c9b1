package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.transfer.TransferOptions;

/** Office Open XML workbooks, streamed in both directions. */
public final class XlsxFormat implements ReadableFormat, WritableFormat {
    /** For {@link java.util.ServiceLoader}. */
    public XlsxFormat() {}

    @Override
    public String name() {
        return "XLSX";
    }

    @Override
    public List<String> extensions() {
        return List.of("xlsx");
    }

    @Override
    public byte[] signature() {
        return new byte[] {'P', 'K', 3, 4};
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) {
        return WorkbookFile.of(file, name(), options).tables(XlsxFile::sheets);
    }

    @Override
    public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        XlsxOutput sheet = new XlsxOutput(out, table.name(), table.headers());
        sheet.takeFormats(table);
        table.records().forEach(record -> sheet.write(record.cells()));
        sheet.finish();
    }

    @Override
    public long maxRecords() {
        return XlsxOutput.MAX_ROWS;
    }
}
