package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.transfer.TransferOptions;

/** One JSON object on each line. An empty file is a table with no rows. */
public final class JsonLinesFormat implements ReadableFormat, WritableFormat {
    /** For {@link java.util.ServiceLoader}. */
    public JsonLinesFormat() {}

    @Override
    public String name() {
        return "JSON Lines";
    }

    @Override
    public List<String> extensions() {
        return List.of("jsonl", "ndjson");
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) throws IOException {
        return TextLines.firstCharacter(file) < 0
                ? List.of(FileTable.of(List.of(), visitor -> {}))
                : JsonFile.open(file, true, options);
    }

    @Override
    public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        JsonOutput.writeLines(table, out);
    }

    @Override
    public boolean keepsEmptyRecords() {
        return true;
    }
}
