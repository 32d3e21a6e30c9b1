package org.skang.office.internal.access;

import org.skang.internal.Messages;
import org.skang.transfer.TransferException;

/** The sentences about Access files. */
final class AccessMessages {
    private static final Messages MESSAGES = new Messages("org.skang.office.access");

    private AccessMessages() {}

    /** What comes from the file loses its control characters, which a terminal would obey. */
    static String get(String key, Object... arguments) {
        return MESSAGES.get(key, arguments).replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
    }

    static TransferException error(String key, Object... arguments) {
        return new TransferException(get(key, arguments));
    }
}
