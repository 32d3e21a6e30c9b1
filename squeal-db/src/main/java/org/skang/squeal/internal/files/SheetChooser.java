package org.skang.squeal.internal.files;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skang.format.DataRecord;
import org.skang.format.FileTable;
import org.skang.format.SourceFile;
import org.skang.squeal.internal.sheet.SheetMessages;
import org.skang.transfer.TransferOptions;

/** Picks the table to import from a file that may have several. It reads the first rows of each candidate. */
final class SheetChooser {
    private SheetChooser() {}

    /** The sheet that the options name, or else the visible one whose header names the most fields, and then the widest. */
    static FileTable choose(List<FileTable> tables, SourceFile file, TransferOptions options) {
        FileTable chosen = best(tables, file, options);
        List<String> hidden = names(tables.stream().filter(FileTable::isHidden).toList());
        if (options.sheet() == null && !hidden.isEmpty()) {
            options.notes().accept(SheetMessages.get("note.hidden", String.join(", ", hidden), hidden.size()));
        }
        chosen.notes().forEach(options.notes());
        return chosen;
    }

    private static FileTable best(List<FileTable> tables, SourceFile file, TransferOptions options) {
        if (tables.isEmpty()) {
            throw TransferMessages.error("file.empty", file.name());
        }
        if (names(tables).isEmpty()) {
            return tables.get(0);
        }
        String asked = options.sheet();
        Map<FileTable, Long> scores = new LinkedHashMap<>();
        for (FileTable table : tables) {
            if (asked == null ? !table.isHidden() : table.name().equalsIgnoreCase(asked)) {
                scores.put(table, score(table, file));
            }
        }
        if (scores.isEmpty()) {
            String all = String.join(", ", names(tables));
            throw asked == null
                    ? SheetMessages.error("allHidden", file.name(), all)
                    : TransferMessages.error("file.noSheet", file.name(), asked, all);
        }
        FileTable best =
                Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
        scores.entrySet()
                .removeIf(other -> other.getValue() < 0 || other.getKey().equals(best));
        if (!scores.isEmpty()) {
            options.notes()
                    .accept(TransferMessages.get(
                            "note.sheets", best.name(), String.join(", ", names(List.copyOf(scores.keySet())))));
        }
        return best;
    }

    static List<String> names(List<FileTable> tables) {
        return tables.stream()
                .map(FileTable::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Negative for an empty sheet. */
    private static long score(FileTable table, SourceFile file) {
        List<DataRecord> candidates = table.isGrid()
                ? table.records().head(HeaderRow.SEARCHED)
                : List.of(DataRecord.of(0, table.headers().toArray()));
        return candidates.stream()
                .mapToLong(row -> HeaderRow.known(row, file::isFieldName) * ReadLimits.COLUMNS + HeaderRow.filled(row))
                .max()
                .orElse(-1);
    }
}
