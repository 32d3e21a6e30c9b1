package org.skang.squeal.internal.files;

/** Keeps a spreadsheet from running the text of a CSV file as a formula. */
public final class FormulaEscaping {
    private FormulaEscaping() {}

    /** Whether the text needs an apostrophe. So does text that looks as if it had been given one. */
    static boolean needsEscape(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at < text.length() && "=+-@\t\r".indexOf(text.charAt(at)) >= 0;
    }

    /** The text without the apostrophe that an export put before it. */
    public static String unescape(String text) {
        return text.startsWith("'") && needsEscape(text) ? text.substring(1) : text;
    }
}
