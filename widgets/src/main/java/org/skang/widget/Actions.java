package org.skang.widget;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Parent;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.widget.internal.Literals;

/** Runs a widget's or a key's action: a function, or a command's name with any literal arguments. */
final class Actions {
    private static final Pattern CALL =
            Pattern.compile("(?s)\\s*+([\\p{L}_][\\p{L}\\d_.]*+(?::[\\p{L}\\d_]++)?)\\s*+(?:\\((.*)\\))?\\s*+");

    private Actions() {}

    /** Throws {@link IllegalArgumentException} for what cannot be an action. Names are looked up only when it runs. */
    static void check(Object action) {
        if (action instanceof String text) {
            arguments(call(text));
        } else if (!(action instanceof Command) && !(action instanceof Runnable)) {
            throw new IllegalArgumentException("an action must be a function or a command's name");
        }
    }

    /** A function gets the current row and the widget. */
    static void run(Object action, Widget from) {
        if (action instanceof Runnable runnable) {
            runnable.run();
        } else if (action instanceof Command command) {
            Source subject = from.subject();
            command.run(Arrays.asList(subject == null ? null : subject.parent(), from));
        } else if (action instanceof Binding thing) {
            call(thing, List.of());
        } else {
            Matcher call = call(action.toString());
            runNamed(call.group(1), arguments(call), from);
        }
    }

    private static void runNamed(String name, List<@Nullable Object> arguments, Widget from) {
        Window window = from.home();
        WindowCommand command = window.commands().find(name);
        Binding thing = from.find(name, false);
        if (thing != null && thing.field().type() == Type.FUNCTION) {
            call(thing, arguments);
        } else if (command != null) {
            if (command.isEnabled().test(from)) {
                command.run().accept(from);
            }
        } else if (!name.equals("nada")) {
            Command found = window.lookUp(name);
            if (found == null) {
                throw new IllegalArgumentException(
                        "the action of " + from + " is '" + name + "', and there is no such command"
                                + Names.suggestion(name, window.commands().names()));
            }
            found.run(arguments);
        }
    }

    private static void call(Binding thing, List<@Nullable Object> arguments) {
        Parent parent = thing.source().parent();
        if (parent != null) {
            parent.call(thing.field().name(), arguments.toArray());
        }
    }

    private static Matcher call(String text) {
        Matcher call = CALL.matcher(text);
        if (!call.matches()) {
            throw new IllegalArgumentException("'" + text
                    + "' is not an action; write a name such as 'save' or a call such as 'billing.add(3, 4)'");
        }
        return call;
    }

    private static List<@Nullable Object> arguments(Matcher call) {
        return Literals.parse(requireNonNullElse(call.group(2), ""));
    }
}
