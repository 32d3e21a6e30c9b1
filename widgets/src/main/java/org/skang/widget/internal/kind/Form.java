package org.skang.widget.internal.kind;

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
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.Widgets;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.layout.FormPanel;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.role.SourceDependent;
import org.skang.widget.internal.swing.FittingScrollPane;
import org.skang.widget.internal.swing.Theme;
import org.skang.widget.internal.swing.WrappingLabel;

/** Fields with their captions, each with the widget that suits its Stuff. With no children it has every field. */
final class Form extends Container implements SourceDependent {
    private final Map<List<String>, Widget> made = new HashMap<>();
    private @Nullable WrappingLabel problem;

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
        BindingSource scope = scope();
        List<?> items = items();
        if (items.isEmpty() && scope != null) {
            items = scope.stuff().fields().stream()
                    .filter(field -> field.type() != Type.FUNCTION && field.type() != Type.WIDGET)
                    .filter(field -> !(field.type() == Type.KEYED && field.isRecord()) && !field.is("isInherited"))
                    .filter(field -> !StoreStuff.hides(scope.stuff(), field.name(), false))
                    .map(Stuff::name)
                    .toList();
        }
        return items.stream()
                .map(item -> item instanceof Widget widget ? widget : widgetFor(item.toString()))
                .toList();
    }

    @Override
    public Object item(String field) {
        return field;
    }

    @Override
    protected @Nullable String shownProblem() {
        return problem == null ? null : problem.shownText();
    }

    @Override
    protected JComponent build() {
        FormPanel fields = new FormPanel();
        Layouts.arrange(this, this::columns, children -> fields.arrange(children, columns()));
        WrappingLabel note = WrappingLabel.forProblems();
        problem = note;
        follow(updater -> {
            BindingSource scope = scope();
            Parent parent = scope == null ? null : scope.parent();
            Problem crossFieldProblem =
                    parent == null ? null : context().session().problemTracker().crossFieldProblem(parent);
            return () -> note.showText(
                    crossFieldProblem == null || crossFieldProblem.field() != null
                            ? null
                            : crossFieldProblem.message());
        });
        JPanel panel = new JPanel(new MigLayout("insets 0, hidemode 3, wrap, gapy " + Theme.GAP, "[grow,fill]"));
        panel.add(fields, "growy, pushy");
        panel.add(note, "width 0:0:");
        return new FittingScrollPane(panel);
    }

    /** Whether it has fields by name, or is meant to have them all. */
    @Override
    public boolean needsSource() {
        return items().isEmpty() || items().stream().anyMatch(String.class::isInstance);
    }

    private int columns() {
        return Math.max(1, pixels("columns"));
    }

    private Widget widgetFor(String name) {
        Binding binding = findThing(name, false);
        String kind = binding == null ? "field" : kindFor(binding.field());
        List<String> key = List.of(name, kind);
        if (!made.containsKey(key)) {
            Reaction.untracked(() -> {
                Widget widget = binding != null && binding.field().type() == Type.TABLE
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
            default -> InputKinds.asked(field).equals("label") ? "label" : "field";
        };
    }
}
