package org.skang.widget.internal.command;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Parent;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.widget.Widget;
import org.skang.widget.WindowCommand;
import org.skang.widget.internal.binding.ActionCall;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;

/** Runs a widget's or a key's action: a function, or a command's name with any literal arguments. */
public final class ActionRunner {
    private final CommandRegistry commands;
    private Function<String, @Nullable Command> scope = name -> null;

    public ActionRunner(CommandRegistry commands) {
        this.commands = commands;
    }

    /** Sets where a name is looked up when it is neither a bound Thing nor a command. */
    public void lookUpIn(Function<String, @Nullable Command> names) {
        scope = names;
    }

    /** A function gets the current row and the widget. */
    public void run(Object action, Widget from) {
        if (action instanceof Runnable runnable) {
            runnable.run();
        } else if (action instanceof Command command) {
            BindingSource subject = from.subject();
            command.run(Arrays.asList(subject == null ? null : subject.parent(), from));
        } else if (action instanceof Binding thing) {
            call(thing, List.of());
        } else {
            ActionCall call = ActionCall.parse(action.toString());
            runNamed(call.name(), call.arguments(), from);
        }
    }

    private void runNamed(String name, List<@Nullable Object> arguments, Widget from) {

        WindowCommand command = commands.find(name);
        Binding thing = from.findThing(name, false);
        if (thing != null && thing.field().type() == Type.FUNCTION) {
            call(thing, arguments);
        } else if (command != null) {
            if (command.isEnabled().test(from)) {
                command.run().accept(from);
            }
        } else if (!name.equals("nada")) {
            Command found = scope.apply(name);
            if (found == null) {
                throw new IllegalArgumentException("the action of " + from + " is '" + name
                        + "', and there is no such command" + Names.suggestion(name, commands.names()));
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
}
