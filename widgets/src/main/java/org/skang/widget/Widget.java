package org.skang.widget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.live.EventSource;
import org.skang.live.Signal;
import org.skang.live.Subscription;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.widget.internal.Focus;
import org.skang.widget.internal.Formulas;
import org.skang.widget.internal.Live;
import org.skang.widget.internal.SwingLoop;

/**
 * Something in a window. Its properties are Things, so they can be read, assigned and watched by name:
 *
 * <pre>{@code
 * Widgets.number("copies").with("label", "How many").with("enabled", false)
 * }</pre>
 *
 * <p>All widgets have {@code value}, {@code text}, {@code label}, {@code help}, {@code enabled}, {@code visible},
 * {@code readOnly}, {@code action}, {@code stuff}, and {@code x}, {@code y}, {@code width} and {@code height} in pixels.
 * {@code enabled}, {@code visible}, {@code readOnly} and {@code text} may be a {@link Computation} on the current row.
 * Its Swing components exist only while it is in an open window.
 */
public abstract class Widget extends Parent {
    private static final List<String> PROPERTIES = List.of(
            "value",
            "text",
            "label",
            "help",
            "enabled",
            "visible",
            "readOnly",
            "action",
            "stuff",
            "x",
            "y",
            "width",
            "height");
    private static final Set<String> NUMBERS = Set.of("x", "y", "width", "height", "ratio");
    private static final Set<String> TEXTS = Set.of("label", "help", "format");

    private final String kind;
    private final String name;
    private final Signal placement = new Signal();
    private final List<Subscription> held = new ArrayList<>();
    private @Nullable Container container;
    private @Nullable JComponent component;
    private Subscription silence = () -> {};
    private String warning = "";

    Widget(String kind, String name, String... moreProperties) {
        super(name.isEmpty() ? kind : name);
        if (!new SwingLoop().isCurrent()) {
            throw new IllegalStateException(
                    "widgets belong to Swing's event thread; make them in EventQueue.invokeLater");
        }
        this.kind = kind;
        this.name = name;
        Stream.concat(PROPERTIES.stream(), Arrays.stream(moreProperties))
                .forEach(property -> stuff().declare(property, Type.ANY));
        stuff().field("enabled").set("default", true);
        stuff().field("visible").set("default", true);
        stuff().field("readOnly").set("default", false);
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
            check(property.name(), value);
        }
        if (property.name().equals("stuff")) {
            // From now on problems are the window's to show, even before it appears.
            silence.cancel();
            silence = value instanceof EventSource bound ? bound.events().on("invalid", shown -> {}) : () -> {};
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
        Source subject = subject();
        return subject == null ? null : subject.rows();
    }

    /** Brings its tab forward and gives it the keyboard focus. */
    public final void focus() {
        Live.flush();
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

    /** Makes the components, and starts whatever keeps them up to date. */
    abstract JComponent build();

    /** What it shows, as text. */
    String shownText() {
        return label();
    }

    /** The message beside it, or null. */
    @Nullable
    String shownProblem() {
        return null;
    }

    @Nullable
    JComponent focusTarget() {
        return Focus.first(component());
    }

    /** Whether it makes use of any height it is given. */
    boolean grows() {
        return false;
    }

    /** Its caption or title. */
    String label() {
        return given("label") instanceof String label ? label : Names.caption(name);
    }

    /** The rows or parent that commands act on when the user is in this widget. */
    @Nullable
    Source subject() {
        return scope();
    }

    /** What its own {@code stuff} stands for, if that is a parent, rows or the name of a detail. */
    @Nullable
    Source ownSource() {
        Object given = get("stuff");
        if (given instanceof String detail) {
            Binding found = container == null ? null : container.find(detail, false);
            return found == null ? null : found.inside();
        }
        return Source.of(given);
    }

    /** The nearest source at or above this widget. */
    final @Nullable Source scope() {
        Source own = ownSource();
        Container above = container();
        return own != null || above == null ? own : above.scope();
    }

    /** The Thing with this name in the nearest source that has one. */
    final @Nullable Binding find(String thing, boolean nearestOnly) {
        Source own = ownSource();
        Binding found = own == null ? null : own.find(thing);
        Container above = container();
        return found != null || above == null || (nearestOnly && own != null) ? found : above.find(thing, nearestOnly);
    }

    /** The Thing that it is bound to, by its {@code stuff} or by its name; else null. */
    final @Nullable Binding binding() {
        Object given = get("stuff");
        if (given instanceof Stuff field) {
            Source owner = Source.owning(field);
            for (Widget at = container(); at != null; at = at.container()) {
                Source source = at.ownSource();
                if (source != null && source.stuff().equals(field.owner())) {
                    return new Binding(source, field);
                }
            }
            return owner == null ? null : new Binding(owner, field);
        }
        return Boolean.FALSE.equals(given) || name.isEmpty() ? null : find(name, false);
    }

    /** The warning to give if it should be bound by name and is not; else ''. */
    final String unboundWarning() {
        Source scope = scope();
        if (scope == null || name.isEmpty() || Boolean.FALSE.equals(get("stuff")) || binding() != null) {
            return "";
        }
        List<String> known = scope.stuff().fields().stream().map(Stuff::name).toList();
        String where =
                scope.stuff().name().isEmpty() ? "" : " in '" + scope.stuff().name() + "'";
        return this + " matches no Thing" + where + Names.suggestion(name, known);
    }

    /** Gives a warning once. */
    final void warn(String text) {
        if (!text.isEmpty() && !text.equals(warning)) {
            home().warnAuthor(text);
        }
        warning = text;
    }

    /** A property's value, or its function's value for the current row. With no current row that is null. */
    final @Nullable Object evaluate(String property) {
        Object given = given(property);
        if (!(given instanceof Command) && !(given instanceof Computation)) {
            return given;
        }
        Source scope = scope();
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

    /** Whether a property holds, as Lua judges it. */
    final boolean holds(String property) {
        Object value = evaluate(property);
        return value != null && !value.equals(false);
    }

    final boolean isEnabled() {
        return holds("enabled") && (container == null || container.isEnabled());
    }

    final boolean isReadOnly() {
        return holds("readOnly") || (container != null && container.isReadOnly());
    }

    final boolean isVisible() {
        return holds("visible") && (container == null || container.isVisible());
    }

    final Stream<Widget> withDescendants() {
        return Stream.concat(Stream.of(this), this instanceof Container inner ? inner.descendants() : Stream.empty());
    }

    final boolean isWithin(Widget other) {
        return equals(other) || (container != null && container.isWithin(other));
    }

    /** A size or place in pixels before scaling, or -1. */
    final int pixels(String property) {
        return get(property) instanceof Number number ? number.intValue() : -1;
    }

    /** A property as it was set, with nothing filled in. */
    final @Nullable Object given(String property) {
        return super.get(stuff().field(property));
    }

    /** A text property, or ''. */
    final String text(String property) {
        return given(property) instanceof String text ? text : "";
    }

    final @Nullable Container container() {
        placement.track();
        return container;
    }

    final void placeIn(@Nullable Container above) {
        container = above;
        placement.fire();
    }

    /** The window, for code that runs only inside one. */
    final Window home() {
        Window window = window();
        if (window == null) {
            throw new IllegalStateException(this + " is not in a window");
        }
        return window;
    }

    final boolean isBuilt() {
        return component != null;
    }

    final JComponent component() {
        if (component == null) {
            JComponent built = build();
            component = built;
            follow(live -> {
                boolean visible = holds("visible");
                return () -> built.setVisible(visible);
            });
        }
        return component;
    }

    /** Keeps components up to date until this widget leaves its window. */
    final Live follow(Live.Reader reader) {
        Live live = hold(new Live(reader));
        live.refresh();
        return live;
    }

    final <T extends Subscription> T hold(T subscription) {
        held.add(subscription);
        return subscription;
    }

    /** Drops the components, and everything that follows Things. */
    void release() {
        List.copyOf(held).forEach(Subscription::cancel);
        held.clear();
        silence.cancel();
        component = null;
    }

    final void bringForward() {
        if (container != null) {
            container.bringForward();
            container.uncover(this);
        }
    }

    private void check(String property, Object value) {
        if (NUMBERS.contains(property) && !(value instanceof Number)) {
            throw new IllegalArgumentException(property + " of " + this + " must be a number");
        }
        if (TEXTS.contains(property) && !(value instanceof String)) {
            throw new IllegalArgumentException(property + " of " + this + " must be a string");
        }
        if (property.equals("action")) {
            Actions.check(value);
        }
        boolean canBind =
                Source.of(value) != null || value instanceof Stuff || value instanceof String || value.equals(false);
        if (property.equals("stuff") && !canBind) {
            throw new IllegalArgumentException(
                    "stuff of " + this
                            + " must be a parent, rows, a field's Stuff or a detail's name; a plain table has no Things to bind to");
        }
    }
}
