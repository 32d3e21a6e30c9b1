package org.skang.office.internal.sheet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skang.squeal.internal.files.InputFile;
import org.skang.transfer.TransferOptions;
import org.skang.value.Unparsed;

/** What import makes of a workbook: its records as text, with ! before a cell that is a problem, and its notes. */
record ReadSheet(List<String> rows, List<String> notes) {
    static ReadSheet of(Path file) {

        List<String> notes = new ArrayList<>();
        try (InputFile input = InputFile.open(file, new TransferOptions().notes(notes::add), name -> false)) {
            List<String> rows = input.source().records().head(100).stream()
                    .map(row -> IntStream.range(0, row.cells().size())
                            .mapToObj(i -> (row.cell(i) instanceof Unparsed ? "!" : "") + row.text(i))
                            .collect(Collectors.joining(",")))
                    .toList();
            return new ReadSheet(rows, notes);
        }
    }
}
