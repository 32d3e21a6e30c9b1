package org.skang.widget.internal.kind;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Rectangle;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.text.JTextComponent;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.live.EventSource;
import org.skang.live.Subscription;
import org.skang.style.TextStyle;
import org.skang.thing.Entries;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.widget.WindowContext;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.edit.EditorKeys;
import org.skang.widget.internal.edit.FieldEdit;
import org.skang.widget.internal.edit.FieldTraits;
import org.skang.widget.internal.edit.Permissions;
import org.skang.widget.internal.loop.Formulas;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.StyledComponent;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/**
 * An input's components: its editor, the problem under it, and the caption that its container lays out. One updater
 * follows what decides the editor, and replaces it when that changes. Another follows the value and its problem.
 */
final class InputView extends JPanel implements Subscription, FieldEdit.Host, Focus.Listener {
    private final Input input;
    private final WindowContext context;
    private final JLabel caption = Texts.label("");
    private final WrappingLabel problem = WrappingLabel.forProblems();
    private final Updater shape = new Updater(this::readShape);
    private final Updater content = new Updater(this::readContent);
    private final Runnable submit;
    private @Nullable ActiveEditor active;
    private Subscription invalidHandler = () -> {};
    private @Nullable Parent enteredAt;

    /** The editor in use, and what it was made for. */
    private record ActiveEditor(List<Object> madeFor, Binding binding, FieldEdit edit, InputEditor editor) {}

    InputView(Input input) {
        super(new MigLayout("insets 0, hidemode 3, wrap, gapy 2", "[grow]"));
        this.input = input;
        context = input.context();
        submit = () -> context.root().events().ask("submit");
        caption.setBorder(Theme.padding(5, 0));
    }

    void start() {
        shape.refresh();
    }

    JLabel caption() {
        return caption;
    }

    InputEditor editor() {
        return requireNonNull(active, () -> input + " could not be made").editor;
    }

    @Nullable
    String problem() {
        return problem.shownText();
    }

    @Override
    public void setVisible(boolean visible) {
        super.setVisible(visible);
        caption.setVisible(visible);
    }

    @Override
    public void gained(boolean byMouse) {
        context.entered(input);
        enteredAt = requireNonNull(active).edit.parent();
        scrollRectToVisible(new Rectangle(getSize()));
    }

    @Override
    public void lost() {
        // If the row changed under the focus, the user has not been in this field of it.
        if (active != null && Objects.equals(enteredAt, active.edit.parent())) {
            leave();
        }
    }

    @Override
    public void move(InputContext.Move move) {
        JComponent from = editor().focusTarget();
        leave();
        Updater.flush();
        if (move == InputContext.Move.ENTER
                && Focus.isLast(from)
                && context.root().events().has("submit")) {
            context.perform(submit, input);
        } else {
            Focus.move(from, move.isForward());
        }
    }

    @Override
    public void ended(boolean changed) {
        if (changed && active != null) {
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
        ActiveEditor now = requireNonNull(active);
        now.edit.commit();
        Parent parent = now.edit.parent();
        if (parent != null) {
            context.session().problemTracker().fieldLeft(parent, now.binding.field());
        }
    }

    private Runnable readShape(Updater updater) {
        Binding binding = input.target();
        Stuff field = binding.field();
        InputKind kind = input.resolvedKind();
        List<Object> madeFor =
                List.of(binding, kind, field.type(), input.overrides(), Optional.ofNullable(field.link()));
        String label = input.label();
        boolean isMarked = field.is("required")
                && FieldTraits.isWritable(field)
                && !FieldTraits.isAutomatic(field)
                && !label.isEmpty();
        String help = input.text("help").isEmpty() ? field.help() : input.text("help");
        String warning = field.isComputed() ? "" : Bindings.unboundWarning(input);
        return () -> {
            input.warning.update(context, warning);
            if (active == null || !madeFor.equals(active.madeFor)) {
                replaceEditor(madeFor, binding, kind);
            }
            JComponent target = editor().focusTarget();
            caption.setText(isMarked ? label + " *" : label);
            caption.setLabelFor(target);
            target.putClientProperty(
                    FlatClientProperties.PLACEHOLDER_TEXT,
                    FieldTraits.isAutomatic(field) ? Texts.get("automatic") : null);
            Stream.of(caption, target).forEach(part -> part.setToolTipText(Texts.tip(help)));
            target.getAccessibleContext().setAccessibleName(label.isEmpty() ? field.label() : label);
            content.refresh();
        };
    }

    private void replaceEditor(List<Object> madeFor, Binding binding, InputKind kind) {
        dropEditor();
        FieldEdit edit = new FieldEdit(context.session(), binding.field(), input.format(binding.field()), this);
        InputEditor editor = kind.editor(edit);
        EditorKeys.bind(editor.focusTarget(), edit);
        Focus.listen(editor.focusTarget(), this);
        editor.focusTarget().addKeyListener(new KeyAdapter() {
            @Override
            public void keyTyped(KeyEvent event) {
                String reason = Permissions.whyNotChange(edit.parent(), binding.field());
                if (reason != null && !Character.isISOControl(event.getKeyChar())) {
                    context.session().showObstacle(reason);
                }
            }
        });
        active = new ActiveEditor(madeFor, binding, edit, editor);
        allow(active, false, false);
        // Problems are shown beside the field, and need no line on standard error.
        invalidHandler = ((EventSource) binding.source().root()).events().on("invalid", shown -> {});
        removeAll();
        boolean shrinks = kind.has(InputKind.Trait.SHRINKS);
        boolean fills = kind.has(InputKind.Trait.FILLS_WIDTH) || input.grows();
        add(editor.component(), fills ? "grow, pushy, wmin 80, hmin pref" : shrinks ? "wmin min(pref,120)" : "");
        add(problem, "growx, width 0:0:");
        revalidate();
    }

    private static void allow(ActiveEditor current, boolean enabled, boolean editable) {
        current.edit.setEditable(editable);
        current.editor.allow(enabled, editable);
        Focus.setStop(current.editor.focusTarget(), editable && !FieldTraits.isAutomatic(current.binding.field()));
    }

    private void dropEditor() {
        ActiveEditor old = active;
        if (old != null) {
            old.edit.commit();
            old.editor.dispose();
        }
        invalidHandler.cancel();
    }

    private Runnable readContent(Updater updater) {
        ActiveEditor now = requireNonNull(active);
        now.edit.track();
        Stuff field = now.binding.field();
        Parent parent = now.binding.source().parent();
        boolean enabled = parent != null && input.isEnabled();
        boolean editable = input.isEditable();
        Runnable showValue = now.editor::blank;
        String message = null;
        try {
            if (parent != null) {
                showValue = updater.orElse(() -> readValue(now.editor, Formulas.value(parent, field)), showValue);
                message =
                        updater.orNull(() -> context.session().problemTracker().messageFor(parent, field));
            }
        } catch (RuntimeException e) {
            message = Formulas.explain(requireNonNull(parent), e);
        }
        Runnable show = showValue;
        String shownText = message;
        TextStyle style = WidgetStyles.read(input, updater);
        return () -> {
            now.edit.setTarget(parent);
            allow(now, enabled, editable);
            caption.setEnabled(enabled);
            draw(now.editor.focusTarget(), style);
            show.run();
            problem.showText(shownText);
            now.editor.flag(shownText != null);
            now.editor.focusTarget().getAccessibleContext().setAccessibleDescription(shownText);
        };
    }

    /** A check box or slider has no text of its own, so its caption takes the style. */
    private void draw(JComponent target, TextStyle style) {
        boolean hasText = target instanceof JTextComponent;
        StyledComponent.apply(caption, hasText ? TextStyle.PLAIN : style);
        if (hasText) {
            StyledComponent.apply(target, style);
        }
    }

    private Runnable readValue(InputEditor editor, @Nullable Object value) {
        Runnable show = editor.read(value);
        return () -> {
            show.run();
            input.announce(Entries.held(value));
        };
    }
}
