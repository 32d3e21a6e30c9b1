package org.skang.widget.internal.binding;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.value.Command;

/** An action that is given as text: a name such as {@code save}, or a call such as {@code billing.add(3, 4)}. */
public record ActionCall(String name, List<@Nullable Object> arguments) {
    private static final Pattern CALL =
            Pattern.compile("(?s)\\s*+([\\p{L}_][\\p{L}\\d_.]*+(?::[\\p{L}\\d_]++)?)\\s*+(?:\\((.*)\\))?\\s*+");

    /** Throws {@link IllegalArgumentException} for what cannot be an action. Names are looked up only when it runs. */
    public static void check(Object action) {
        if (action instanceof String text) {
            parse(text);
        } else if (!(action instanceof Command) && !(action instanceof Runnable)) {
            throw new IllegalArgumentException("an action must be a function or a command's name");
        }
    }

    /** Reads one. The arguments are literals, and are never run as code. */
    public static ActionCall parse(String text) {
        Matcher call = CALL.matcher(text);
        if (!call.matches()) {
            throw new IllegalArgumentException("'" + text
                    + "' is not an action; write a name such as 'save' or a call such as 'billing.add(3, 4)'");
        }
        return new ActionCall(call.group(1), LuaLiterals.parse(requireNonNullElse(call.group(2), "")));
    }
}
