package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.live.Signal;
import org.skang.value.Type;
import org.skang.widget.internal.swing.Focus;

/** A widget that holds others. Its {@code stuff} is what they bind to, and children may come and go at any time. */
public abstract class Container extends Widget {
    private final Signal structure = new Signal();
    private final List<Object> items = new ArrayList<>();
    private List<Widget> arranged = List.of();

    /** For a plugin's container, which lays its children out with {@link #arrange(Consumer)}. */
    protected Container(String kind, String name, String... moreProperties) {
        super(kind, name, moreProperties);
    }

    /**
     * Adds a child at the end, and returns this.
     *
     * @param child a widget; or a string, which is a field in a form, a command in a toolbar or menu, and else a label
     */
    public Container add(Object child) {
        Object item = child instanceof String text ? item(text) : child;
        if (item instanceof Widget widget && !widget.equals(widget.window()) && !isWithin(widget)) {
            Container before = widget.container();
            if (before != null) {
                before.remove(widget);
            }
            widget.placeIn(this);
        } else if (!(child instanceof String)) {
            throw new IllegalArgumentException(
                    this + " cannot hold " + (child instanceof Widget ? child : "a " + Type.of(child)));
        }
        items.add(item);
        structure.fire();
        return this;
    }

    /** Takes a child out. It can be added again, here or elsewhere. */
    public void remove(Widget child) {
        if (items.remove(child)) {
            child.release();
            child.placeIn(null);
            arranged = List.of();
            structure.fire();
        }
    }

    /** Takes all children out. */
    public final void clear() {
        List.copyOf(items).stream()
                .filter(Widget.class::isInstance)
                .map(Widget.class::cast)
                .forEach(this::remove);
        items.clear();
        structure.fire();
    }

    /** The children, those made from Stuff included. */
    public List<Widget> children() {
        return items().stream()
                .filter(Widget.class::isInstance)
                .map(Widget.class::cast)
                .toList();
    }

    /** The first widget below this one that has the name, or null. The buttons of commands come last. */
    public final @Nullable Widget find(String name) {
        List<Widget> all = descendants()
                .sorted(Comparator.comparing(
                        widget -> requireNonNull(widget.container()).holdsCommands()))
                .toList();
        return all.stream()
                .filter(widget -> widget.name().equals(name))
                .findFirst()
                .or(() -> all.stream()
                        .filter(widget -> widget.name().equalsIgnoreCase(name))
                        .findFirst())
                .orElse(null);
    }

    /** Every widget below this one, in order. */
    public final Stream<Widget> descendants() {
        return children().stream().flatMap(Widget::withDescendants);
    }

    @Override
    public boolean grows() {
        return children().stream().anyMatch(Widget::grows);
    }

    @Internal
    @Override
    public void release() {
        super.release();
        children().forEach(Widget::release);
        arranged.forEach(Widget::release);
        arranged = List.of();
    }

    /** What a string child stands for: a widget, or the string itself if that is decided later. */
    @Internal
    public Object item(String text) {
        return Widgets.of("label", "").with("text", text);
    }

    /** The visible widgets below this one that have a role. */
    @Internal
    public final <T extends Widget> Stream<T> visible(Class<T> role) {
        return descendants()
                .filter(widget -> role.isInstance(widget) && widget.isVisible())
                .map(role::cast);
    }

    /** Whether its children are the buttons of commands, which leave the focus where it is. */
    @Internal
    public boolean holdsCommands() {
        return false;
    }

    /** Whether it shows its children's labels as titles, so that they need not. */
    @Internal
    public boolean titlesChildren() {
        return false;
    }

    /** Whether each child has a whole page to itself. */
    @Internal
    public boolean givesWholePage() {
        return false;
    }

    /** Makes a child visible, if this container shows one at a time. */
    @Internal
    public void showChild(Widget child) {}

    @Internal
    public final List<Object> items() {
        structure.track();
        return items;
    }

    /** Call it from {@link #build}. It passes on the children's components now, and whenever children come or go. */
    protected final void arrange(Consumer<List<JComponent>> layout) {
        arrange(
                child -> child,
                () -> "",
                children ->
                        layout.accept(children.stream().map(Widget::component).toList()));
    }

    /**
     * Lays the children out, and again whenever they or their needs change.
     *
     * @param needsOf reads what the layout needs to know of a child
     * @param settings reads whatever else the layout depends on
     */
    @Internal
    public final <T> void arrange(Function<Widget, T> needsOf, Supplier<Object> settings, Consumer<List<T>> layout) {
        AtomicReference<List<Object>> last = new AtomicReference<>(List.of());
        follow(updater -> {
            List<Widget> children = children();
            List<T> childNeeds = children.stream().map(needsOf).toList();
            List<Object> needs = List.of(childNeeds, settings.get());
            return () -> {
                if (!needs.equals(last.getAndSet(needs)) || !children.equals(arranged)) {
                    arranged.stream().filter(child -> !children.contains(child)).forEach(Widget::release);
                    arranged = children;
                    layOut(() -> layout.accept(childNeeds));
                }
            };
        });
    }

    private void layOut(Runnable layout) {
        if (isBuilt()) {
            Focus.keep(component(), layout);
            component().revalidate();
            component().repaint();
        } else {
            layout.run();
        }
    }
}
