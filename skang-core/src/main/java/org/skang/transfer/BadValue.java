package org.skang.transfer;

/**
 * Why one record of a file, or one row of a source, was not written.
 *
 * @param line its line, spreadsheet row or position, counting from 1
 * @param place the same for people: "line 7"
 * @param column the source's name for the column, or '' if it is about the whole record
 * @param value the text that was given, shortened if it is long
 */
public record BadValue(long line, String place, String column, String value, String message) {
    @Override
    public String toString() {
        return place + (column.isEmpty() ? "" : ", column " + column)
                + (value.isEmpty() ? "" : ", value \"" + value + '"') + ": " + message;
    }
}
