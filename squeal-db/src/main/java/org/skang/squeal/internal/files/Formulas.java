package org.skang.squeal.internal.files;

/** Keeps a spreadsheet from running the text of a CSV file as a formula. */
public final class Formulas {
    private Formulas() {}

    /** Whether the text needs an apostrophe. So does text that looks as if it had been given one. */
    static boolean needsGuard(String text) {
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
    public static String unguard(String text) {
        return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
    }
}
