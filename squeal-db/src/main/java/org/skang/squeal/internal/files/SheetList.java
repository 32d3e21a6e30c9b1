package org.skang.squeal.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.skang.format.FileTable;
import org.skang.transfer.TransferOptions;

/** Finds the sheets of a workbook that a sync makes tables of. It does I/O. */
public final class SheetList {
    private SheetList() {}

    /** The sheets named, or with none the visible ones that are not empty. A note names the others. */
    public static List<String> choose(Path path, List<String> asked, TransferOptions options) {
        try (LocalFile file = new LocalFile(path, options, name -> false)) {
            List<FileTable> sheets = FormatChooser.toRead(file, options).read(file, options).stream()
                    .filter(sheet -> !sheet.name().isEmpty())
                    .toList();
            if (sheets.isEmpty()) {
                throw TransferMessages.error("workbook.noSheets", file.name());
            }
            List<String> names = sheets.stream().map(FileTable::name).toList();
            List<String> chosen = asked.isEmpty()
                    ? filled(sheets, options)
                    : asked.stream()
                            .map(name -> names.stream()
                                    .filter(name::equalsIgnoreCase)
                                    .findFirst()
                                    .orElseThrow(() -> TransferMessages.error(
                                            "file.noSheet", file.name(), name, String.join(", ", names))))
                            .distinct()
                            .toList();
            if (chosen.isEmpty()) {
                throw TransferMessages.error("file.empty", file.name());
            }
            return chosen;
        } catch (IOException e) {
            throw TransferMessages.unreadable(path.toString(), e);
        } catch (UncheckedIOException e) {
            throw TransferMessages.unreadable(path.toString(), requireNonNull(e.getCause()));
        }
    }

    private static List<String> filled(List<FileTable> sheets, TransferOptions options) {
        List<String> names = new ArrayList<>();
        for (FileTable sheet : sheets) {
            if (sheet.isHidden()
                    || (sheet.headers().isEmpty() && sheet.records().head(1).isEmpty())) {
                options.notes()
                        .accept(TransferMessages.get(
                                sheet.isHidden() ? "workbook.hidden" : "workbook.empty",
                                TransferMessages.abbreviate(sheet.name())));
            } else {
                names.add(sheet.name());
            }
        }
        return names;
    }
}
