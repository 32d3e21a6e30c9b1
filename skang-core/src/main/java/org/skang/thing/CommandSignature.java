package org.skang.thing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/** The argument types of a command. A name that ends in ? is optional. With no names, any call is right. */
final class CommandSignature {
    final List<String> names;
    private final List<Type> types;

    /** The first name may be 'function' itself, which says what the Thing is and not what it takes. */
    CommandSignature(List<String> given) {
        names = !given.isEmpty() && given.get(0).equals("function") ? given.subList(1, given.size()) : given;
        types = names.stream()
                .map(name -> Type.named(name.replaceFirst("\\?$", "")))
                .toList();
    }

    /** The arguments in their types' own classes. Throws {@link IllegalArgumentException} naming the wrong one. */
    List<@Nullable Object> check(String command, List<? extends @Nullable Object> arguments) {
        List<@Nullable Object> checked = new ArrayList<>(arguments);
        for (int i = types.size(); !types.isEmpty() && i < arguments.size(); i++) {
            if (arguments.get(i) != null) {
                throw wrong(command, i, "it takes only " + types.size());
            }
        }
        for (int i = 0; i < types.size(); i++) {
            Object argument = i < arguments.size() ? arguments.get(i) : null;
            Object fitted = argument == null ? null : fit(types.get(i), argument);
            if (fitted != null) {
                checked.set(i, fitted);
            } else if (argument != null || !names.get(i).endsWith("?")) {
                throw wrong(command, i, types.get(i) + " expected, got " + describe(argument));
            }
        }
        return checked;
    }

    private static @Nullable Object fit(Type type, Object argument) {
        return type.isContainer() && argument instanceof Parent ? argument : type.fit(argument);
    }

    private static String describe(@Nullable Object argument) {
        if (argument instanceof Parent || argument instanceof Rows) {
            return "table";
        }
        return argument == null
                ? "no value"
                : argument instanceof Number ? "number" : Type.of(argument).toString();
    }

    private static IllegalArgumentException wrong(String command, int index, String reason) {
        return new IllegalArgumentException("bad argument #" + (index + 1) + " to '" + command + "' (" + reason + ")");
    }
}
