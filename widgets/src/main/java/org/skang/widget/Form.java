package org.skang.widget;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.thing.Parent;
import org.skang.thing.Problem;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.internal.Look;
import org.skang.widget.internal.Note;
import org.skang.widget.internal.Scroller;
import org.skang.widget.internal.edit.Kind;

/** Fields with their captions, each with the widget that suits its Stuff. With no children it has every field. */
final class Form extends Container {
    private final Map<List<String>, Widget> made = new HashMap<>();
    private @Nullable Note problem;

    Form(String name) {
        super("form", name, "columns");
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        boolean isCount =
                value == null || (value instanceof Number count && count.intValue() >= 1 && count.intValue() <= 12);
        if (property.name().equals("columns") && !isCount) {
            throw new IllegalArgumentException("columns of a form must be a number from 1 to 12");
        }
        super.set(property, value);
    }

    @Override
    public List<Widget> children() {
        Source scope = scope();
        List<?> items = items();
        if (items.isEmpty() && scope != null) {
            items = scope.stuff().fields().stream()
                    .filter(field -> field.type() != Type.FUNCTION && field.type() != Type.WIDGET)
                    .filter(field -> !(field.type() == Type.KEYED && field.isRecord()) && !field.is("isInherited"))
                    .map(Stuff::name)
                    .toList();
        }
        return items.stream()
                .map(item -> item instanceof Widget widget ? widget : widgetFor(item.toString()))
                .toList();
    }

    @Override
    Object item(String field) {
        return field;
    }

    @Override
    @Nullable
    String shownProblem() {
        return problem == null ? null : problem.said();
    }

    @Override
    JComponent build() {
        JPanel fields = new JPanel();
        arrange(this::columns, children -> Layouts.stack(fields, children, columns(), 0));
        Note note = Note.forProblems();
        problem = note;
        follow(live -> {
            Source scope = scope();
            Parent parent = scope == null ? null : scope.parent();
            Problem across = parent == null ? null : home().desk().remarks().across(parent);
            return () -> note.say(across == null || across.field() != null ? null : across.message());
        });
        JPanel panel = new JPanel(new MigLayout("insets 0, hidemode 3, wrap, gapy " + Look.GAP, "[grow,fill]"));
        panel.add(fields, "growy, pushy");
        panel.add(note, "width 0:0:");
        return new Scroller(panel);
    }

    /** Whether it has fields by name, or is meant to have them all. */
    boolean namesFields() {
        return items().isEmpty() || items().stream().anyMatch(String.class::isInstance);
    }

    private int columns() {
        return Math.max(1, pixels("columns"));
    }

    private Widget widgetFor(String name) {
        Binding binding = find(name, false);
        String kind = binding == null ? "field" : kindFor(binding.field());
        List<String> key = List.of(name, kind);
        if (!made.containsKey(key)) {
            Reaction.untracked(() -> {
                Widget widget = kind.equals("group")
                        ? Widgets.group(requireNonNull(binding).field().label(), new Form(name).with("stuff", name))
                        : Widgets.of(kind, name);
                widget.placeIn(this);
                made.put(key, widget);
            });
        }
        return requireNonNull(made.get(key));
    }

    private static String kindFor(Stuff field) {
        return switch (field.type()) {
            case KEYED -> "grid";
            case TABLE -> "group";
            case FUNCTION -> "button";
            default -> Kind.asked(field).equals("label") ? "label" : "field";
        };
    }
}
