package org.skang.office.internal.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sheet.SheetLimits;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.squeal.internal.sheet.WorkbookFile;
import org.skang.transfer.TransferException;

/** The records of an open XLS file. Each sheet is a run of them, and so is the workbook's own part that comes first. */
final class XlsRecords implements Closeable {
    private static final String EXCEL_97_START = "0908....0006";

    private final POIFSFileSystem container;
    private final RecordFactoryInputStream records;
    private final boolean isAtOffset;
    private int depth;

    /** Opens a file at an offset in its stream of records, or else at the start if no run begins there. */
    XlsRecords(WorkbookFile file, int offset) throws IOException {
        container = new POIFSFileSystem(file.source().path().toFile(), true);
        try {
            String stream = streamName(container.getRoot(), file.name());
            if (!startsRun(stream, 0)) {
                throw SheetMessages.foreign(file.name(), "excel95", "save");
            }
            DocumentInputStream content = container.createDocumentInputStream(stream);
            // The shared texts may be most of it, and take up to twice their size in memory.
            SheetLimits.checkHeld(content.available() * 2L, file.name());
            isAtOffset = offset > 0 && startsRun(stream, offset);
            content.skipNBytes(isAtOffset ? offset : 0);
            records = new RecordFactoryInputStream(content, false);
        } catch (EncryptedDocumentException e) {
            container.close();
            throw new TransferException(SheetMessages.get("password", file.name()), e);
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
    }

    boolean isAtOffset() {
        return isAtOffset;
    }

    /** Moves into the next run, and returns its first record; null if there is none. */
    @Nullable
    BOFRecord nextRun() throws IOException {
        boolean isInRun = depth > 0;
        while (isInRun) {
            isInRun = next() != null;
        }
        for (Record each = records.nextRecord(); each != null; each = records.nextRecord()) {
            if (each instanceof BOFRecord start) {
                depth = 1;
                return start;
            }
        }
        return null;
    }

    /** The next record of this run, or null at its end. A chart in a sheet is a run within it, with numbers of its own. */
    @Nullable
    Record next() throws IOException {
        while (depth > 0) {
            Record each = records.nextRecord();
            if (each == null) {
                throw new IOException(SheetMessages.get("damage.cut"));
            } else if (each instanceof BOFRecord) {
                depth++;
            } else if (each instanceof EOFRecord) {
                depth--;
            } else if (depth == 1) {
                return each;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        container.close();
    }

    private boolean startsRun(String stream, int offset) throws IOException {
        try (DocumentInputStream content = container.createDocumentInputStream(stream)) {
            return content.skip(offset) == offset
                    && HexFormat.of().formatHex(content.readNBytes(6)).matches(EXCEL_97_START);
        }
    }

    /** Word documents and encrypted XLSX workbooks come in the same kind of container. */
    private static String streamName(DirectoryNode root, String file) {
        for (String name : List.of("Workbook", "Book")) {
            if (root.hasEntryCaseInsensitive(name)) {
                return name;
            }
        }
        if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw SheetMessages.error("password", file);
        }
        boolean isDocument =
                root.hasEntryCaseInsensitive("WordDocument") || root.hasEntryCaseInsensitive("PowerPoint Document");
        throw SheetMessages.foreign(file, isDocument ? "document" : "compound", "source");
    }
}
