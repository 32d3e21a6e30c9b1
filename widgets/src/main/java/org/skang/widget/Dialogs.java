package org.skang.widget;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Problem;
import org.skang.value.Type;
import org.skang.value.Values;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;
import org.skang.widget.internal.swing.Texts;

/** Messages and questions. Each waits for its answer; under a {@link FormDriver} the answer comes from its queue. */
public final class Dialogs {
    private Dialogs() {}

    /** Shows a message. */
    public static void alert(String text) {
        Screen.alert(text);
    }

    /** Asks a question to be answered with Yes or No. */
    public static boolean confirm(String text) {
        List<String> buttons = List.of(Texts.get("yes"), Texts.get("no"));
        return Screen.presenter()
                .ask(new Presenter.Question("", text, buttons, null))
                .equals(buttons.get(0));
    }

    /** Asks for a line of text. Returns null if the user cancels. */
    public static @Nullable String ask(String text, String preset) {
        Parent reply = new Parent();
        reply.declare("answer", Type.STRING).set("label", text);
        reply.set("answer", preset);
        return ask("", text, reply, Widgets.of("edit", "answer").with("label", ""))
                ? (String) reply.get("answer")
                : null;
    }

    /** Shows a form of a parent's Things. OK needs them to be valid; Cancel puts the old values back and returns false. */
    public static boolean ask(Parent parent) {
        return ask(parent.stuff().label(), parent.stuff().help(), parent, Widgets.form());
    }

    /** Asks for a file to read. {@code extensions} is empty for any. Returns null if the user cancels. */
    public static @Nullable Path openFile(String title, List<String> extensions, @Nullable Path start) {
        return Screen.presenter().chooseFile(new Presenter.FileQuestion(title, false, false, extensions, start));
    }

    /** As {@link #openFile}, for a file to write. It asks before choosing one that exists. */
    public static @Nullable Path saveFile(String title, List<String> extensions, @Nullable Path start) {
        return Screen.presenter().chooseFile(new Presenter.FileQuestion(title, true, false, extensions, start));
    }

    /** As {@link #openFile}, for a folder. */
    public static @Nullable Path folder(String title, @Nullable Path start) {
        return Screen.presenter().chooseFile(new Presenter.FileQuestion(title, false, true, List.of(), start));
    }

    /** As {@link #ask(Parent)}, with these inputs. */
    @Internal
    public static boolean ask(String title, String text, Parent parent, Widget content) {
        List<String> buttons = List.of(Texts.get("ok"), Texts.get("cancel"));
        Window window = new Window(title, content).bind(parent);
        Map<Place, Optional<Object>> before = new LinkedHashMap<>();
        window.context()
                .inputs()
                .map(FieldWidget::target)
                .filter(thing -> FieldTraits.isWritable(thing.field()))
                .forEach(thing -> {
                    Parent holder = thing.source().parent();
                    if (holder != null) {
                        before.put(new Place(holder, thing.field()), Optional.ofNullable(thing.get()));
                    }
                });
        boolean isAccepted = false;
        try {
            isAccepted = Screen.presenter()
                    .ask(new Presenter.Question(title, text, buttons, new Fields(window, parent)))
                    .equals(buttons.get(0));
            return isAccepted;
        } finally {
            window.dispose();
            if (!isAccepted) {
                before.forEach(Dialogs::restore);
            }
        }
    }

    private static void restore(Place place, Optional<Object> value) {
        if (!Values.same(place.get(), value.orElse(null))) {
            place.set(value.orElse(null));
        }
    }

    private record Fields(Window window, Parent parent) implements Presenter.Fields {
        @Override
        public JComponent component(Runnable submit) {
            window.events().on("submit", none -> submit.run());
            return window.embed();
        }

        @Override
        public boolean accept() {
            window.context().session().commit();
            List<Problem> problems = parent.problems();
            window.context().session().problemTracker().showSaveProblems(problems, false);
            if (!problems.isEmpty()
                    && !window.reveal(problems.get(0).parent(), problems.get(0).field())) {
                alert(problems.get(0).message());
            }
            return problems.isEmpty();
        }

        @Override
        public void type(@Nullable String name, String text) {
            window.component();
            FieldWidget input = window.context()
                    .inputs()
                    .filter(each -> name == null || each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("the dialog has no input '" + name + "'"));
            input.set("text", text);
        }
    }
}
