package org.skang.widget.internal.edit;

import java.util.List;
import java.util.Map;
import org.skang.thing.Stuff;
import org.skang.widget.input.InputKind;
import org.skang.widget.input.InputProvider;
import org.skang.widget.internal.binding.LuaLiterals;
import org.skang.widget.internal.plugin.Providers;

/** The installed kinds of input, and which of them edits a field. The providers are loaded once, on first use. */
public final class InputKinds {
    private static final List<InputProvider> PROVIDERS = Providers.load(InputProvider.class, InputProvider::priority);
    private static final Map<String, InputKind> BY_NAME =
            Providers.byName(PROVIDERS, InputProvider::kinds, InputKind::name);

    private InputKinds() {}

    /** All of them. */
    public static List<InputKind> all() {
        return List.copyOf(BY_NAME.values());
    }

    /** The kind that a Stuff's {@code widget} attribute names, in its short or its long form; or ''. */
    public static String asked(Stuff field) {
        if (!(field.get("widget") instanceof String text)) {
            return "";
        }
        boolean isList = text.strip().startsWith("\"") || text.strip().startsWith("'");
        return isList ? String.valueOf(LuaLiterals.parse(text).get(0)) : text.strip();
    }

    /** The kind that a Stuff asks for, else the first that a provider suggests. */
    public static InputKind of(Stuff field) {
        InputKind asked = BY_NAME.get(asked(field));
        if (asked != null) {
            return asked;
        }
        for (InputProvider provider : PROVIDERS) {
            InputKind suggested = provider.kindFor(field);
            if (suggested != null) {
                return BY_NAME.getOrDefault(suggested.name(), suggested);
            }
        }
        throw new IllegalStateException("no input suits '" + field.name() + "'; the built-in inputs are not installed");
    }

    /** Whether a field's values must not be shown or copied. */
    public static boolean isSecret(Stuff field) {
        return of(field).has(InputKind.Trait.SECRET);
    }
}
