package org.skang.widget;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Names;
import org.skang.live.EventSource;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.style.Styles;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.binding.WidgetProperties;
import org.skang.widget.internal.loop.Formulas;
import org.skang.widget.internal.loop.SwingLoop;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Focus;

/**
 * Something in a window. Its properties are Things, so they can be read, assigned and watched by name:
 *
 * <pre>{@code
 * Widgets.number("copies").with("label", "How many").with("enabled", false)
 * }</pre>
 *
 * <p>All widgets have {@code value}, {@code text}, {@code label}, {@code help}, {@code enabled}, {@code visible},
 * {@code readOnly}, {@code style}, {@code action}, {@code stuff}, and {@code x}, {@code y}, {@code width} and {@code height} in pixels.
 * {@code enabled}, {@code visible}, {@code readOnly} and {@code text} may be a {@link Computation} on the current row.
 * Its Swing components exist only while it is in an open window.
 *
 * <p>A plugin's widget extends this class and implements {@link #build}. A widget belongs to the event thread.
 */
public abstract class Widget extends Parent {
    private final String kind;
    private final String name;
    private final Signal placement = new Signal();
    private final List<Subscription> held = new ArrayList<>();
    private @Nullable Container container;
    private @Nullable JComponent component;
    private Subscription invalidHandler = () -> {};

    /** For a plugin's widget, which has the common properties and these. Call it on the event thread. */
    protected Widget(String kind, String name, String... moreProperties) {
        super(name.isEmpty() ? kind : name);
        if (!new SwingLoop().isCurrent()) {
            throw new IllegalStateException(
                    "widgets belong to Swing's event thread; make them in EventQueue.invokeLater");
        }
        this.kind = kind;
        this.name = name;
        WidgetProperties.declare(stuff(), moreProperties);
    }

    /** What scripts call this kind of widget: {@code edit}, {@code grid}, {@code form}. */
    public String kind() {
        return kind;
    }

    /** The name that it is bound and found by; '' if it has none. */
    public final String name() {
        return name;
    }

    /** Sets a property, and returns this. Throws {@link IllegalArgumentException} for one that it does not have. */
    public Widget with(String property, @Nullable Object value) {
        if (stuff().find(property) == null) {
            List<String> known = stuff().fields().stream().map(Stuff::name).toList();
            throw new IllegalArgumentException(
                    this + " has no property '" + property + "'" + Names.suggestion(property, known));
        }
        if (WidgetProperties.isTextStyle(stuff().field(property))) {
            // Only here: a script may assign a value of its own to this name later.
            Styles.check(value);
        }
        set(property, value);
        return this;
    }

    /** A label that was never set reads as the one that is shown. */
    @Override
    public @Nullable Object get(Stuff property) {
        Object given = super.get(property);
        return given == null && property.name().equals("label") ? label() : given;
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        if (value != null) {
            WidgetProperties.check(this, property.name(), value);
        }
        if (property.name().equals("stuff")) {
            // From now on problems are the window's to show, even before it appears.
            invalidHandler.cancel();
            invalidHandler = value instanceof EventSource bound ? bound.events().on("invalid", shown -> {}) : () -> {};
        }
        super.set(property, value);
    }

    /** The window that it is in, or null. */
    public @Nullable Window window() {
        Container above = container();
        return above == null ? null : above.window();
    }

    /** The field that it shows, or for a grid that of the selected cell; else null. */
    public @Nullable Stuff field() {
        return null;
    }

    /** The rows that it shows or shows a field of, or null. */
    public final @Nullable Rows rows() {
        BindingSource subject = subject();
        return subject == null ? null : subject.rows();
    }

    /** Brings its tab forward and gives it the keyboard focus. */
    public final void focus() {
        Updater.flush();
        bringForward();
        JComponent target = component == null ? null : focusTarget();
        if (target != null) {
            Focus.request(target);
        }
    }

    @Override
    public String toString() {
        return name.isEmpty() || name.equals(kind) ? "the " + kind : "the " + kind + " '" + name + "'";
    }

    /** Makes the components, each time it joins an open window. Keep them up to date with {@link #keepUpdated}. */
    protected abstract JComponent build();

    /** For form tests: what it shows, as text. */
    protected String shownText() {
        return label();
    }

    /** For form tests: the message beside it, or null. */
    protected @Nullable String shownProblem() {
        return null;
    }

    /** For form tests: each group that it draws, as its label and then its values. */
    @Internal
    protected List<List<@Nullable Object>> drawnGroups() {
        throw new IllegalArgumentException(this + " is not a chart");
    }

    /** For form tests: types text. */
    protected void type(String text) {
        throw new IllegalStateException("it is not an input");
    }

    /** For form tests: picks the item that is shown with this text. */
    protected void choose(String shown) {
        throw new IllegalStateException("it is not an input");
    }

    /** For form tests: clicks it. */
    protected void click() {
        if (container == null || !container.holdsCommands()) {
            focus();
        }
        if (component() instanceof AbstractButton button) {
            button.doClick(0);
        }
    }

    /** The component that takes the focus, or null. */
    protected @Nullable JComponent focusTarget() {
        return Focus.first(component());
    }

    /** Whether it makes use of any height it is given. */
    public boolean grows() {
        return false;
    }

    /** Its caption or title. */
    @Internal
    public String label() {
        return given("label") instanceof String label ? label : Names.caption(name);
    }

    /** The rows or parent that commands act on when the user is in this widget. */
    @Internal
    public @Nullable BindingSource subject() {
        return scope();
    }

    /** What its own {@code stuff} stands for, if that is a parent, rows or the name of a detail. */
    @Internal
    public @Nullable BindingSource ownSource() {
        Object given = get("stuff");
        if (given instanceof String detail) {
            Binding found = container == null ? null : container.findThing(detail, false);
            return found == null ? null : found.inside();
        }
        return BindingSource.of(given);
    }

    /** The nearest source at or above this widget. */
    @Internal
    public final @Nullable BindingSource scope() {
        BindingSource own = ownSource();
        Container above = container();
        return own != null || above == null ? own : above.scope();
    }

    /** The Thing with this name in the nearest source that has one. */
    @Internal
    public final @Nullable Binding findThing(String thing, boolean nearestOnly) {
        BindingSource own = ownSource();
        Binding found = own == null ? null : own.find(thing);
        Container above = container();
        return found != null || above == null || (nearestOnly && own != null)
                ? found
                : above.findThing(thing, nearestOnly);
    }

    /** A property's value, or its function's value for the current row. With no current row that is null. */
    public final @Nullable Object evaluate(String property) {
        Object given = given(property);
        if (!(given instanceof Command) && !(given instanceof Computation)) {
            return given;
        }
        BindingSource scope = scope();
        Parent row = scope == null ? this : scope.parent();
        if (row == null) {
            return null;
        }
        try {
            return given instanceof Command command ? command.run(List.of(row)) : ((Computation) given).compute(row);
        } catch (RuntimeException e) {
            if (Formulas.explain(row, e) != null) {
                throw e;
            }
            // Half-typed text must not disable or hide the field that it is being typed in.
            return (property.equals("enabled") || property.equals("visible")) ? true : null;
        }
    }

    /** Whether a property is neither null nor false. */
    @Internal
    public final boolean holds(String property) {
        Object value = evaluate(property);
        return value != null && !value.equals(false) && !(property.equals("visible") && isWithheld());
    }

    /** Whether it is meant for something that the user may not read, and so is hidden. */
    @Internal
    protected boolean isWithheld() {
        return false;
    }

    /** Whether it and all its containers are enabled. */
    public final boolean isEnabled() {
        return holds("enabled") && (container == null || container.isEnabled());
    }

    /** Whether it or one of its containers is read-only. */
    public final boolean isReadOnly() {
        return holds("readOnly") || (container != null && container.isReadOnly());
    }

    @Internal
    public final boolean isVisible() {
        return holds("visible") && (container == null || container.isVisible());
    }

    @Internal
    public final Stream<Widget> withDescendants() {
        return Stream.concat(Stream.of(this), this instanceof Container inner ? inner.descendants() : Stream.empty());
    }

    @Internal
    public final boolean isWithin(Widget other) {
        return equals(other) || (container != null && container.isWithin(other));
    }

    /** A size or place in pixels before scaling, or -1. */
    @Internal
    public final int pixels(String property) {
        return get(property) instanceof Number number ? number.intValue() : -1;
    }

    /** A property as it was set, with nothing filled in. */
    @Internal
    public final @Nullable Object given(String property) {
        return super.get(stuff().field(property));
    }

    /** A text property, or ''. */
    @Internal
    public final String text(String property) {
        return given(property) instanceof String text ? text : "";
    }

    @Internal
    public final @Nullable Container container() {
        placement.track();
        return container;
    }

    @Internal
    public final void placeIn(@Nullable Container above) {
        container = above;
        placement.fire();
    }

    /** Throws if it is not in a window. */
    @Internal
    public final WindowContext context() {
        return requireWindow().delegate();
    }

    final Window requireWindow() {
        Window window = window();
        if (window == null) {
            throw new IllegalStateException(this + " is not in a window");
        }
        return window;
    }

    @Internal
    public final boolean isBuilt() {
        return component != null;
    }

    @Internal
    public final JComponent component() {
        if (component == null) {
            JComponent built = build();
            component = built;
            follow(updater -> {
                boolean visible = holds("visible");
                return () -> built.setVisible(visible);
            });
        }
        return component;
    }

    /**
     * Keeps components up to date until this widget leaves its window. The reader reads properties and Things, changes
     * nothing, and returns the change to the components. It runs now, and again whenever what it read changes.
     */
    protected final void keepUpdated(Supplier<Runnable> reader) {
        follow(updater -> reader.get());
    }

    /** As {@link #keepUpdated}, for a reader that can do without data that is still loading. */
    @Internal
    public final void follow(Updater.Reader reader) {
        hold(new Updater(reader)).refresh();
    }

    @Internal
    public final <T extends Subscription> T hold(T subscription) {
        held.add(subscription);
        return subscription;
    }

    /** Drops the components, and everything that follows Things. */
    @Internal
    public void release() {
        List.copyOf(held).forEach(Subscription::cancel);
        held.clear();
        invalidHandler.cancel();
        component = null;
    }

    @Internal
    public final void bringForward() {
        if (container != null) {
            container.bringForward();
            container.showChild(this);
        }
    }
}
