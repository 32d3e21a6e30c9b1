package org.skang.squeal.internal.files;

import java.util.regex.Pattern;
import org.skang.format.DataRecord;

/** What a cell looks like in any locale. It is enough to tell a header or a note from data, and not to read a value. */
enum CellKind {
    /** Blank, or a word for a missing value. */
    EMPTY,
    NUMBER,
    /** A date or a time. */
    DATE,
    MAIL,
    TEXT;

    private static final int LONGEST_VALUE = 80;
    private static final Pattern MISSING =
            Pattern.compile("(?i)[-\u2013\u2014.?]*|#?n/?a|n\\.a\\.|null|nan|none|\\\\N|tb[acd]|unknown");
    private static final Pattern DATED = Pattern.compile(
            "(?:\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{4}-\\d\\d|\\d{1,2}[- ]\\p{L}{3,9}[- ]\\d{2,4}|\\p{L}{3,9} \\d{1,2}, \\d{4})(?:[T ]\\d.*)?"
                    + "|\\d+:\\d\\d[\\d:.]*(?: ?[AaPp][Mm])?");
    private static final Pattern NUMERIC =
            Pattern.compile("[-+\u2212(\\p{Sc}\\h]*[.,]?\\d[\\d.,'\\h]*(?:[eE][-+]?\\d+)?[-)%\\p{Sc}\\h]*");
    private static final Pattern ADDRESS = Pattern.compile("[^@\\s]+@[^@\\s]+\\.\\w+");

    static CellKind of(DataRecord row, int column) {
        String text = row.text(column).strip();
        if (text.length() > LONGEST_VALUE) {
            return TEXT;
        }
        if (MISSING.matcher(text).matches()) {
            return EMPTY;
        }
        if (DATED.matcher(text).matches()) {
            return DATE;
        }
        if (NUMERIC.matcher(text).matches()) {
            return NUMBER;
        }
        return ADDRESS.matcher(text).matches() ? MAIL : TEXT;
    }

    /** The one kind that a column has in these rows, leaving empty cells aside. A mixture is text. */
    static CellKind of(Iterable<DataRecord> rows, int column) {
        CellKind all = EMPTY;
        for (DataRecord row : rows) {
            all = all.and(of(row, column));
        }
        return all;
    }

    /** The kind of a column that has both. */
    CellKind and(CellKind other) {
        if (this == EMPTY || other == EMPTY) {
            return this == EMPTY ? other : this;
        }
        return this == other ? this : TEXT;
    }

    /** Whether it is something that a name or a remark would not be. */
    boolean isValue() {
        return this != EMPTY && this != TEXT;
    }
}
