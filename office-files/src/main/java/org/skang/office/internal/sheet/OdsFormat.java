package org.skang.office.internal.sheet;

import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.transfer.TransferOptions;

/** OpenDocument spreadsheets, as LibreOffice saves them. */
public final class OdsFormat implements ReadableFormat {
    /** For {@link java.util.ServiceLoader}. */
    public OdsFormat() {}

    @Override
    public String name() {
        return "ODS";
    }

    @Override
    public List<String> extensions() {
        return List.of("ods");
    }

    @Override
    public byte[] signature() {
        return new byte[] {'P', 'K', 3, 4};
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) {
        return WorkbookFile.of(file, name(), options).tables(OdsFile::sheets);
    }
}
