package org.skang.office.internal.sheet;

import java.util.HexFormat;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.transfer.TransferOptions;

/** The workbooks of Excel 97 to 2003. */
public final class XlsFormat implements ReadableFormat {
    /** For {@link java.util.ServiceLoader}. */
    public XlsFormat() {}

    @Override
    public String name() {
        return "XLS";
    }

    @Override
    public List<String> extensions() {
        return List.of("xls");
    }

    @Override
    public byte[] signature() {
        return HexFormat.of().parseHex("d0cf11e0a1b11ae1");
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) {
        return WorkbookFile.of(file, name(), options).tables(XlsFile::sheets);
    }
}
