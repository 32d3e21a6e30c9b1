package org.skang.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;

/**
 * What an import would make of the start of a file.
 *
 * @param sheets the names of a workbook's sheets; empty for any other file
 * @param offered the fields that a column can go to
 * @param outcome the counts and problems of the records that were looked at
 * @param isWhole whether those were all of them
 * @param refusal why the file cannot be imported with these columns, or null
 */
public record Preview(
        List<Column> columns,
        List<String> sheets,
        List<Stuff> offered,
        Outcome outcome,
        boolean isWhole,
        @Nullable String refusal) {
    /**
     * One column of the file.
     *
     * @param field where it goes, or null if it is left out
     * @param examples its first values
     */
    public record Column(String header, @Nullable Stuff field, List<String> examples) {}
}
