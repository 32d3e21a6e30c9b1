package org.skang.thing;

import java.util.regex.Pattern;
import org.skang.internal.Internal;

/** The one definition of what is secret, for fields, columns and the settings in an address. */
@Internal
public final class Secrets {
    /** What a message shows in place of a secret. */
    public static final String STARS = "***";

    /** These words after "password" name a fact about one, which people need to read. */
    private static final String FACT =
            "[\\W_]*(?:hint|question|policy|length|required|expir|changed|updated|modified|last|date)";

    private static final Pattern NAME = Pattern.compile("(?is).*(?:passw(?:or)?d|passphrase|pwd)(?!" + FACT + ").*");

    private Secrets() {}

    /** Whether a name says that its value is a password. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Whether a field's name or widget says that it holds a password. */
    public static boolean isField(Stuff field) {
        return "password".equals(field.get("widget")) || isName(field.name());
    }
}
