package org.skang.squeal.internal.files;

import java.util.List;
import org.skang.format.RecordScanner;

/**
 * Records with named columns: a file, or the source of a sync.
 *
 * @param name the file or table, for messages
 * @param headers '' for a column with no name
 * @param unit the message that turns a record's line into words: {@code place.line}
 */
public record RecordSource(String name, List<String> headers, RecordScanner records, String unit, Origin origin) {
    /** What wrote the cells, which says how far their text can be trusted. */
    public enum Origin {
        /** Text separated by commas, tabs or bars. */
        COMMAS,

        /** Text separated by semicolons, which locales with a decimal comma use. */
        SEMICOLONS,
        /** Other text, in which an apostrophe is only an apostrophe. */
        PLAIN_TEXT,
        /** A workbook or JSON: numbers are numbers, and text is only ever what someone typed. */
        DOCUMENT,
        /** A database table, whose values already have types. */
        TABLE,
        /** A script's values, which are taken as if they had been assigned. */
        SCRIPT;

        /** Whether text that looks like a formula has been given an apostrophe. */
        public boolean escapesFormulas() {
            return this == COMMAS || this == SEMICOLONS;
        }

        /** Whether every cell is text. */
        public boolean isSeparated() {
            return compareTo(DOCUMENT) < 0;
        }
    }

    /** "line 7". */
    public String place(long line) {
        return TransferMessages.get(unit, Long.toString(line));
    }
}
