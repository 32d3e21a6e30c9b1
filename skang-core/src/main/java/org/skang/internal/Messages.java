package org.skang.internal;

import java.text.MessageFormat;
import java.util.ResourceBundle;

/** The sentences that people read, from a resource bundle in the user's language. */
public final class Messages {
    /** The core's own. */
    public static final Messages CORE = new Messages("org.skang.messages");

    private final String bundle;

    /** The messages of one bundle. */
    public Messages(String bundle) {
        this.bundle = bundle;
    }

    /** A message, filled in as {@link MessageFormat} does. */
    public String get(String key, Object... arguments) {
        return MessageFormat.format(ResourceBundle.getBundle(bundle).getString(key), arguments);
    }
}
