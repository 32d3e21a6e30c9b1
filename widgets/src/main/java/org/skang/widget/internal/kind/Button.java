package org.skang.widget.internal.kind;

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
import org.skang.style.TextStyle;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.widget.Widget;
import org.skang.widget.WindowCommand;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.StyledComponent;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Runs its action. With none, it runs the command Thing or the window's command that it is named after. */
final class Button extends Widget implements LayoutHint.Hinted {
    private static final Set<String> WORDED_IN_TOOLBARS = Set.of("new", "save", "delete");

    Button(String name) {
        super("button", name);
    }

    /** What it does, or null. */
    @Nullable
    Object action() {
        Object own = get("action");
        Binding bound = Bindings.of(this);
        if (own != null || bound == null) {
            return own != null ? own : context().command(name()) != null ? name() : null;
        }
        return bound.field().type() == Type.FUNCTION ? bound : bound.field().get("action");
    }

    /** The key that does the same, or null. */
    @Nullable
    KeyStroke key() {
        WindowCommand command = command();
        return command == null ? null : context().keyOf(command.name());
    }

    @Override
    public String label() {
        Object text = evaluate("text");
        if (text != null || given("label") != null) {
            return text != null ? LocaleText.current().show(text) : text("label");
        }
        Binding bound = Bindings.of(this);
        WindowCommand command = command();
        if (command != null && (name().isEmpty() || name().equals(command.name()))) {
            return command.label();
        }
        return bound != null ? bound.field().label() : Names.caption(name());
    }

    @Override
    protected String shownText() {
        return label();
    }

    @Override
    protected JComponent focusTarget() {
        return component();
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.NATURAL_WIDTH;
    }

    @Override
    protected void click() {
        if (!component().isEnabled()) {
            throw new IllegalStateException("it is disabled");
        }
        super.click();
    }

    @Override
    protected JComponent build() {
        CommandList list = container() instanceof CommandList holder ? holder : null;
        boolean inToolbar = list != null && list.prefersIcons();
        AbstractButton button = Texts.plain(list == null ? new JButton() : list.newButton());
        button.setFocusable(!inToolbar);
        Focus.setStop(button, list == null);
        Keys.bind(button, "ENTER", () -> button.doClick(0));
        button.addActionListener(event -> context().act(action(), this));
        follow(updater -> {
            WindowCommand command = command();
            String label = label();
            String help = help(command);
            KeyStroke key = key();
            TextStyle style = WidgetStyles.read(this, updater);
            boolean enabled =
                    isEnabled() && (command == null || command.isEnabled().test(this));
            Icon icon = command == null ? null : Theme.iconIfAny(command.name());
            boolean isWorded =
                    !inToolbar || icon == null || WORDED_IN_TOOLBARS.contains(name()) || given("text") != null;
            return () -> {
                button.setText(isWorded ? label : null);
                button.setIcon(icon);
                button.setEnabled(enabled);
                StyledComponent.apply(button, style);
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
        return action() instanceof String named ? context().command(named) : null;
    }

    private String help(@Nullable WindowCommand command) {
        Binding bound = Bindings.of(this);
        if (!text("help").isEmpty() || (command == null && bound == null)) {
            return text("help");
        }
        return command != null
                ? command.help().apply(this)
                : requireNonNull(bound).field().help();
    }
}
