package org.skang.format;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The records of a file, or of one sheet or table in it. It is immutable, and holds no records itself.
 *
 * <pre>{@code
 * FileTable.of(headers, records).withCells(FileTable.CellStyle.TEXT).countedIn(FileTable.Unit.LINE)
 * }</pre>
 */
public final class FileTable {
    private final @Nullable List<String> headers;
    private final RecordScanner records;
    private String name = "";
    private List<String> formats = List.of();
    private boolean isHidden;
    private CellStyle cells = CellStyle.TYPED;
    private Unit unit = Unit.ROW;
    private @Nullable WritableFormat rejectsFormat;
    private Supplier<List<String>> notes = List::of;

    /** How a file holds its values. */
    public enum CellStyle {
        /** Numbers and dates have their own types, and empty cells at the end of a record may be left out. */
        TYPED,
        /** Every cell is text. */
        TEXT,
        /** Text, with an apostrophe before what a spreadsheet would run as a formula. Import takes that off. */
        CSV,
        /** As {@link #CSV}, from a locale that probably has a decimal comma: a lone 1.234 is ambiguous. */
        SEMICOLON_CSV
    }

    /** What {@link DataRecord#line} counts, for messages such as "row 7". */
    public enum Unit {
        LINE,
        ROW,
        RECORD
    }

    private FileTable(@Nullable List<String> headers, RecordScanner records) {
        this.headers = headers;
        this.records = records;
    }

    /** A table whose column names are known. Each record has a cell for each of them. */
    public static FileTable of(List<String> headers, RecordScanner records) {
        return new FileTable(List.copyOf(headers), records);
    }

    /** Rows as in a spreadsheet, less the empty ones. Import finds the header among the first, below any titles. */
    public static FileTable ofGrid(RecordScanner rows) {
        return new FileTable(null, rows);
    }

    /** A copy with the name by which users choose it among a file's tables. */
    public FileTable named(String newName) {
        FileTable copy = copy();
        copy.name = newName;
        return copy;
    }

    /** A copy that, if hidden, is only read when it is asked for by name. */
    public FileTable hidden(boolean hides) {
        FileTable copy = copy();
        copy.isHidden = hides;
        return copy;
    }

    /** A copy with another style of cells than {@link CellStyle#TYPED}. */
    public FileTable withCells(CellStyle style) {
        FileTable copy = copy();
        copy.cells = style;
        return copy;
    }

    /** A copy with another unit than {@link Unit#ROW}. */
    public FileTable countedIn(Unit newUnit) {
        FileTable copy = copy();
        copy.unit = newUnit;
        return copy;
    }

    /** A copy whose rejected records are saved in a variant of the format, such as CSV with this file's separator. */
    public FileTable savingRejectsAs(WritableFormat format) {
        FileTable copy = copy();
        copy.rejectsFormat = format;
        return copy;
    }

    /** A copy with remarks on how it is read. They are asked for, and passed on to the user, if it is imported. */
    public FileTable noting(Supplier<List<String>> remarks) {
        FileTable copy = copy();
        copy.notes = remarks;
        return copy;
    }

    /** The remarks on how it is read. This may read the file. */
    public List<String> notes() {
        return notes.get();
    }

    /** A copy with each column's display format, such as {@code #,##0.00} or {@code d MMM yyyy}; '' for none. */
    public FileTable withFormats(List<String> byColumn) {
        FileTable copy = copy();
        copy.formats = List.copyOf(byColumn);
        return copy;
    }

    /** A column's display format, or ''. */
    public String format(int column) {
        return column < formats.size() ? formats.get(column) : "";
    }

    /** Whether the header is still among the records. That is never so for a table that is to be written. */
    public boolean isGrid() {
        return headers == null;
    }

    /** The column names; none for a grid. */
    public List<String> headers() {
        return headers == null ? List.of() : headers;
    }

    /** The records. */
    public RecordScanner records() {
        return records;
    }

    /** The name of the sheet or table, or ''. */
    public String name() {
        return name;
    }

    /** Whether it is only read when it is asked for by name. */
    public boolean isHidden() {
        return isHidden;
    }

    /** How the values are held. */
    public CellStyle cells() {
        return cells;
    }

    /** What the records' line numbers count. */
    public Unit unit() {
        return unit;
    }

    /** The format for rejected records. With null it is the file's own, or CSV if that cannot be written. */
    public @Nullable WritableFormat rejectsFormat() {
        return rejectsFormat;
    }

    private FileTable copy() {
        FileTable copy = new FileTable(headers, records);
        copy.name = name;
        copy.isHidden = isHidden;
        copy.cells = cells;
        copy.unit = unit;
        copy.formats = formats;
        copy.rejectsFormat = rejectsFormat;
        copy.notes = notes;
        return copy;
    }
}
