package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import javax.swing.AbstractButton;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Keys;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Texts;

/** Runs its action. With none, it runs the command Thing or the window's command that it is named after. */
final class Button extends Widget {
    private static final Set<String> WORDED_IN_TOOLBARS = Set.of("new", "save", "delete");

    Button(String name) {
        super("button", name);
    }

    /** What it does, or null. */
    @Nullable
    Object action() {
        Object own = get("action");
        Binding bound = binding();
        if (own != null || bound == null) {
            return own != null ? own : home().commands().find(name()) != null ? name() : null;
        }
        return bound.field().type() == Type.FUNCTION ? bound : bound.field().get("action");
    }

    /** The key that does the same, or null. */
    @Nullable
    KeyStroke key() {
        WindowCommand command = command();
        return command == null ? null : home().keys().of(command.name());
    }

    @Override
    String label() {
        Object text = evaluate("text");
        if (text != null || given("label") != null) {
            return text != null ? LocaleText.current().show(text) : text("label");
        }
        Binding bound = binding();
        WindowCommand command = command();
        if (command != null && (name().isEmpty() || name().equals(command.name()))) {
            return command.label();
        }
        return bound != null ? bound.field().label() : Names.caption(name());
    }

    @Override
    String shownText() {
        return label();
    }

    @Override
    JComponent focusTarget() {
        return component();
    }

    @Override
    JComponent build() {
        boolean inToolbar = container() instanceof Toolbar;
        AbstractButton button = Texts.plain(container() instanceof Menu ? new JMenuItem() : new JButton());
        button.setFocusable(!inToolbar);
        Focus.setStop(button, !(container() instanceof CommandList));
        Keys.bind(button, "ENTER", () -> button.doClick(0));
        button.addActionListener(event -> home().act(action(), this));
        follow(live -> {
            WindowCommand command = command();
            String label = label();
            String help = help(command);
            KeyStroke key = key();
            boolean enabled =
                    isEnabled() && (command == null || command.isEnabled().test(this));
            Icon icon = command == null ? null : Look.iconIfAny(command.name());
            boolean isWorded =
                    !inToolbar || icon == null || WORDED_IN_TOOLBARS.contains(name()) || given("text") != null;
            return () -> {
                button.setText(isWorded ? label : null);
                button.setIcon(icon);
                button.setEnabled(enabled);
                button.getAccessibleContext().setAccessibleName(label);
                String tip = help.isEmpty() && (key != null || !isWorded) ? label : help;
                button.setToolTipText(Texts.tip(key == null ? tip : tip + " (" + Keys.describe(key) + ")"));
                if (button instanceof JMenuItem item) {
                    item.setAccelerator(key);
                }
            };
        });
        return button;
    }

    private @Nullable WindowCommand command() {
        return action() instanceof String named ? home().commands().find(named) : null;
    }

    private String help(@Nullable WindowCommand command) {
        Binding bound = binding();
        if (!text("help").isEmpty() || (command == null && bound == null)) {
            return text("help");
        }
        return command != null
                ? command.help().apply(this)
                : requireNonNull(bound).field().help();
    }
}
