package org.skang.squeal.internal.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook spells a character that XML cannot hold as {@code _x000B_}. fastexcel would drop it. */
final class SheetText {
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** Spaces at the ends are among them, since a spreadsheet would trim those. */
    private static final Pattern UNSAFE = Pattern.compile(
            "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF\\p{Cs}]|_(?=x\\p{XDigit}{4})|\\A\\p{javaWhitespace}|\\p{javaWhitespace}\\z");

    private SheetText() {}

    static String escape(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
    }

    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPED.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))))
                : text;
    }
}
