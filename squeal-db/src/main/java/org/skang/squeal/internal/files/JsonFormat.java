package org.skang.squeal.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.format.ReadableFormat;
import org.skang.format.SourceFile;
import org.skang.format.WritableFormat;
import org.skang.transfer.TransferOptions;

/** A JSON array of objects. */
public final class JsonFormat implements ReadableFormat, WritableFormat {
    /** For {@link java.util.ServiceLoader}. */
    public JsonFormat() {}

    @Override
    public String name() {
        return "JSON";
    }

    @Override
    public List<String> extensions() {
        return List.of("json");
    }

    @Override
    public boolean recognizes(SourceFile file) throws IOException {
        int first = TextLines.firstCharacter(file);
        return first == '[' || first == '{';
    }

    @Override
    public List<FileTable> read(SourceFile file, TransferOptions options) throws IOException {
        return TextLines.firstCharacter(file) < 0 ? List.of() : JsonFile.open(file, false, options);
    }

    @Override
    public void write(FileTable table, OutputStream out, TransferOptions options) throws IOException {
        JsonOutput.writeArray(table, out);
    }

    @Override
    public boolean keepsEmptyRecords() {
        return true;
    }
}
