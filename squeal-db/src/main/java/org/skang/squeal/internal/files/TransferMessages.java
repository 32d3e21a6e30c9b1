package org.skang.squeal.internal.files;

import java.io.IOException;
import org.skang.internal.Messages;
import org.skang.internal.UserFiles;
import org.skang.transfer.TransferException;

/** The sentences of import, export and sync. */
public final class TransferMessages {
    private static final Messages MESSAGES = new Messages("org.skang.squeal.transfer");
    private static final int LONGEST_SHOWN = 60;

    private TransferMessages() {}

    /** A message, filled in. */
    public static String get(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }

    /** A failure with that message. */
    public static TransferException error(String key, Object... arguments) {
        return new TransferException(get(key, arguments));
    }

    /** A user's text, made short and safe for one line of a terminal. */
    public static String abbreviate(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST_SHOWN;
        String start = isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_SHOWN)) + "..." : text;
        return start.replaceAll("\\R", "\\\\n").replace('\t', ' ').replaceAll("\\p{Cc}", "\uFFFD");
    }

    /** A failure to read a file, with its reason in plain words. */
    public static TransferException unreadable(String file, IOException cause) {
        return new TransferException(get("file.unreadable", file, UserFiles.reason(cause)), cause);
    }
}
