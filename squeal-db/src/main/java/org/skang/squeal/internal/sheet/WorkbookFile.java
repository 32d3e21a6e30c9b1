package org.skang.squeal.internal.sheet;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.format.FileTable;
import org.skang.format.SourceFile;
import org.skang.internal.UserFiles;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/**
 * A workbook that is being read.
 *
 * @param format its format's name, for messages
 * @param keepsSpaces whether spaces around a text stay
 * @param findsHeader whether the header is to be looked for, rather than absent or on a line that the user gave
 */
public record WorkbookFile(SourceFile source, String format, boolean keepsSpaces, boolean findsHeader) {
    private static final int LONGEST_REASON = 100;

    /** Reading that may meet damage. */
    @FunctionalInterface
    public interface Parse<T> {
        /** Does the reading. */
        T run() throws IOException;
    }

    /** A format's way into a workbook. */
    @FunctionalInterface
    public interface SheetLister {
        /** Checks the file, and lists its sheets. */
        List<Sheet> sheets(WorkbookFile file) throws IOException;
    }

    /** A file as the options want it read. */
    public static WorkbookFile of(SourceFile source, String format, TransferOptions options) {
        return new WorkbookFile(
                source,
                format,
                options.has(TransferOptions.Flag.RAW),
                options.header() == 0 && !options.has(TransferOptions.Flag.NO_HEADER));
    }

    /** The sheets as import sees them. */
    public List<FileTable> tables(SheetLister lister) {
        return parse(() -> lister.sheets(this)).stream()
                .map(sheet -> sheet.table(this))
                .toList();
    }

    /** The name to use in messages. */
    public String name() {
        return source.name();
    }

    /** The cell for a text. One of nothing but spaces is empty. */
    public @Nullable String text(String stored) {
        String bare = keepsSpaces ? stored : stored.strip();
        return bare.isEmpty() && !stored.isEmpty() ? null : bare;
    }

    /** Names the file in a failure. Parsers throw arbitrary unchecked exceptions for a malformed one. */
    <T> T parse(Parse<T> parse) {
        try {
            return parse.run();
        } catch (TransferException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        } catch (OutOfMemoryError e) {
            throw SheetMessages.error("limit.texts", name());
        }
    }

    TransferException damaged(Exception cause) {
        String reason = cause instanceof IOException failure
                ? UserFiles.reason(failure)
                : requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        String line = reason.replaceAll("[\\s\\p{Cc}]+", " ");
        String shown = line.length() > LONGEST_REASON ? line.substring(0, LONGEST_REASON) + "..." : line;
        return new TransferException(SheetMessages.get("damaged", name(), format, shown), cause);
    }
}
