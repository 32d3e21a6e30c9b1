package org.skang.widget;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Rectangle;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.live.EventSource;
import org.skang.live.Subscription;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Formulas;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Note;
import org.skang.widget.internal.Texts;
import org.skang.widget.internal.edit.Editor;
import org.skang.widget.internal.edit.Entry;
import org.skang.widget.internal.edit.Kind;
import org.skang.widget.internal.edit.TextEditor;

/** An input's components: its editor, the problem under it, and the caption that its container lays out. */
final class InputView extends JPanel implements Subscription, Entry.Host, Focus.Listener {
    private final Input input;
    private final Window window;
    private final JLabel caption = Texts.label("");
    private final Note problem = Note.forProblems();
    private final Live shape = new Live(this::readShape);
    private final Live content = new Live(this::readContent);
    private @Nullable Fitted fitted;
    private Subscription silence = () -> {};
    private @Nullable Parent enteredAt;

    /** The editor in use, and what it was made for. */
    private record Fitted(List<Object> purpose, Binding binding, Entry entry, Editor editor) {}

    InputView(Input input) {
        super(new MigLayout("insets 0, hidemode 3, wrap, gapy 2", "[grow]"));
        this.input = input;
        window = input.home();
        caption.setBorder(Look.padding(5, 0));
    }

    void start() {
        shape.refresh();
    }

    JLabel caption() {
        return caption;
    }

    Editor editor() {
        return requireNonNull(fitted, () -> input + " could not be made").editor;
    }

    @Nullable
    String problem() {
        return problem.said();
    }

    @Override
    public void setVisible(boolean visible) {
        super.setVisible(visible);
        caption.setVisible(visible);
    }

    @Override
    public void gained(boolean byMouse) {
        window.entered(input);
        enteredAt = requireNonNull(fitted).entry.parent();
        scrollRectToVisible(new Rectangle(getSize()));
    }

    @Override
    public void lost() {
        // If the row changed under the focus, the user has not been in this field of it.
        if (fitted != null && Objects.equals(enteredAt, fitted.entry.parent())) {
            leave();
        }
    }

    @Override
    public void move(Entry.Move move) {
        JComponent from = editor().focusTarget();
        leave();
        Live.flush();
        if (move == Entry.Move.ENTER && Focus.isLast(from) && window.events().has("submit")) {
            window.events().trigger("submit");
        } else {
            Focus.move(from, move.isForward());
        }
    }

    @Override
    public void ended(boolean changed) {
        if (changed && fitted != null) {
            input.changed();
        }
    }

    @Override
    public void cancel() {
        dropEditor();
        shape.cancel();
        content.cancel();
    }

    private void leave() {
        Fitted now = requireNonNull(fitted);
        now.entry.commit();
        Parent parent = now.entry.parent();
        if (parent != null) {
            window.desk().remarks().left(parent, now.binding.field());
        }
    }

    private Runnable readShape(Live live) {
        Binding binding = input.target();
        Stuff field = binding.field();
        Kind kind = input.resolvedKind();
        List<Object> purpose = List.of(binding, kind, field.type(), input.overrides());
        String label = input.label();
        boolean isMarked =
                field.is("required") && Kind.isWritable(field) && !Kind.isAutomatic(field) && !label.isEmpty();
        String help = input.text("help").isEmpty() ? field.help() : input.text("help");
        String warning = field.isComputed() ? "" : input.unboundWarning();
        return () -> {
            input.warn(warning);
            if (fitted == null || !purpose.equals(fitted.purpose)) {
                fit(purpose, binding, kind);
            }
            JComponent target = editor().focusTarget();
            caption.setText(isMarked ? label + " *" : label);
            caption.setLabelFor(target);
            target.putClientProperty(
                    FlatClientProperties.PLACEHOLDER_TEXT, Kind.isAutomatic(field) ? Texts.get("automatic") : null);
            Stream.of(caption, target).forEach(part -> part.setToolTipText(Texts.tip(help)));
            target.getAccessibleContext().setAccessibleName(label.isEmpty() ? field.label() : label);
            content.refresh();
        };
    }

    private void fit(List<Object> purpose, Binding binding, Kind kind) {
        dropEditor();
        Entry entry = new Entry(window.desk(), binding.field(), input.format(binding.field()), this);
        Editor editor = kind.editor(entry);
        editor.allow(false, false);
        editor.listen(this);
        fitted = new Fitted(purpose, binding, entry, editor);
        // Problems are shown beside the field, and need no line on standard error.
        silence = ((EventSource) binding.source().root()).events().on("invalid", shown -> {});
        removeAll();
        boolean isField = editor instanceof TextEditor && !kind.isLarge();
        boolean fills = kind == Kind.TEXT || input.grows();
        add(editor.component(), fills ? "grow, pushy, wmin 80, hmin pref" : isField ? "wmin min(pref,120)" : "");
        add(problem, "growx, width 0:0:");
        revalidate();
    }

    private void dropEditor() {
        Fitted old = fitted;
        if (old != null) {
            old.entry.commit();
            old.editor.cancel();
        }
        silence.cancel();
    }

    private Runnable readContent(Live live) {
        Fitted now = requireNonNull(fitted);
        Stuff field = now.binding.field();
        Parent parent = now.binding.source().parent();
        boolean enabled = parent != null && input.isEnabled();
        boolean editable = input.isEditable();
        Runnable showValue = now.editor::blank;
        String message = null;
        try {
            if (parent != null) {
                showValue = live.orElse(() -> readValue(now.editor, Formulas.value(parent, field)), showValue);
                message = live.orNull(() -> window.desk().remarks().beside(parent, field));
            }
        } catch (RuntimeException e) {
            message = Formulas.explain(requireNonNull(parent), e);
        }
        Runnable show = showValue;
        String said = message;
        return () -> {
            now.entry.aim(parent);
            now.editor.allow(enabled, editable);
            if (Kind.isAutomatic(field)) {
                Focus.setStop(now.editor.focusTarget(), false);
            }
            caption.setEnabled(enabled);
            show.run();
            problem.say(said);
            now.editor.flag(said != null);
            now.editor.focusTarget().getAccessibleContext().setAccessibleDescription(said);
        };
    }

    private Runnable readValue(Editor editor, @Nullable Object value) {
        Runnable show = editor.read(value);
        return () -> {
            show.run();
            input.announce(value);
        };
    }
}
