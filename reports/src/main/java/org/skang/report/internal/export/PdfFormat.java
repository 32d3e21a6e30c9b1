package org.skang.report.internal.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.RowsFormat;
import org.skang.thing.Rows;
import org.skang.transfer.TransferOptions;

/** A listing with a title and page numbers. */
public final class PdfFormat implements RowsFormat {
    /** For {@link java.util.ServiceLoader}. */
    public PdfFormat() {}

    @Override
    public String name() {
        return "PDF";
    }

    @Override
    public List<String> extensions() {
        return List.of("pdf");
    }

    @Override
    public long write(Rows rows, OutputStream out, TransferOptions options) throws IOException {
        return PdfListings.write(rows, out, options);
    }

    @Override
    public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        PdfListings.write(table, out, options);
    }
}
