package org.skang.widget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.live.Signal;
import org.skang.value.Type;
import org.skang.widget.internal.Focus;

/** A widget that holds others. Its {@code stuff} is what they bind to, and children may come and go at any time. */
public abstract class Container extends Widget {
    private final Signal structure = new Signal();
    private final List<Object> items = new ArrayList<>();
    private List<Widget> arranged = List.of();

    Container(String kind, String name, String... moreProperties) {
        super(kind, name, moreProperties);
    }

    /**
     * Adds a child at the end, and returns this.
     *
     * @param child a widget; or a string, which is a field in a form, a command in a toolbar or menu, and else a label
     */
    public Container add(Object child) {
        Object item = child instanceof String text ? item(text) : child;
        if (item instanceof Widget widget && !(widget instanceof Window) && !isWithin(widget)) {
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
                .sorted(Comparator.comparing(widget -> widget.container() instanceof CommandList))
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
    boolean grows() {
        return children().stream().anyMatch(Widget::grows);
    }

    @Override
    void release() {
        super.release();
        children().forEach(Widget::release);
        arranged.forEach(Widget::release);
        arranged = List.of();
    }

    /** What a string child stands for: a widget, or the string itself if that is decided later. */
    Object item(String text) {
        return new Label("").with("text", text);
    }

    /** Makes a child visible, if this container shows one at a time. */
    void uncover(Widget child) {}

    final List<Object> items() {
        structure.track();
        return items;
    }

    /**
     * Lays the children out, and again whenever they or their needs change.
     *
     * @param settings reads whatever else the layout depends on
     */
    final void arrange(Supplier<Object> settings, Consumer<List<Placing>> layout) {
        AtomicReference<List<Object>> last = new AtomicReference<>(List.of());
        follow(live -> {
            List<Widget> children = children();
            List<Placing> placings = children.stream().map(Placing::of).toList();
            List<Object> needs = List.of(placings, settings.get());
            return () -> {
                if (!needs.equals(last.getAndSet(needs)) || !children.equals(arranged)) {
                    arranged.stream().filter(child -> !children.contains(child)).forEach(Widget::release);
                    arranged = children;
                    layOut(() -> layout.accept(placings));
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
