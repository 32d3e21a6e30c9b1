package org.skang.reportwidget.internal.print;

import org.skang.internal.Messages;

/** The words of previews and printing. */
public final class PrintTexts {
    private static final Messages MESSAGES = new Messages("org.skang.reportwidget.printing");

    private PrintTexts() {}

    /** A message in the user's language. */
    public static String get(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }
}
