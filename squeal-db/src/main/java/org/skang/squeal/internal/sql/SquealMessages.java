package org.skang.squeal.internal.sql;

import org.skang.internal.Messages;

/** The module's messages for users, from {@code org/skang/squeal/messages.properties}. Thread-safe. */
public final class SquealMessages {
    private static final Messages BUNDLE = new Messages("org.skang.squeal.messages");

    private SquealMessages() {}

    /** The message with this key, with the arguments filled in. */
    public static String get(String key, Object... arguments) {
        return BUNDLE.get(key, arguments);
    }
}
