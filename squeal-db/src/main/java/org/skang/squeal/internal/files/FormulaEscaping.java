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

    /** A formula that only gives this text, which must have no quote in it. Excel takes 00123 as text in no other way. */
    static String asText(String text) {
        return "=\"" + text + '"';
    }

    /** The text without the apostrophe or the formula that an export put around it. */
    public static String unescape(String text) {
        if (text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1) {
            return text.substring(2, text.length() - 1);
        }
        return text.startsWith("'") && needsEscape(text) ? text.substring(1) : text;
    }
}
