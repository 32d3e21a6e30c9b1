package org.skang.widget.internal.kind;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import org.skang.live.Reaction;
import org.skang.thing.Computation;
import org.skang.thing.Entries;
import org.skang.thing.Link;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Bytes;
import org.skang.value.Command;
import org.skang.value.Type;
import org.skang.widget.Container;
import org.skang.widget.FieldWidget;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.edit.InputKinds;
import org.skang.widget.internal.edit.Permissions;

/**
 * A widget that edits one Thing, with the editor of an {@link InputKind}. Bound to nothing, it holds a value of its
 * own.
 */
final class Input extends FieldWidget {
    private final @Nullable InputKind asked;
    private final Parent own = new Parent();
    private final Stuff ownField;
    final WarningOnce warning = new WarningOnce();

    /** With no kind, it takes the one that suits the field it is bound to. */
    Input(@Nullable InputKind asked, String name) {
        super(asked == null ? "field" : asked.name(), name, "choices", "format");
        this.asked = asked;
        ownField = own.stuff()
                .declare(
                        List.of(name.isEmpty() ? "value" : name),
                        Map.of("types", asked == null ? Type.STRING : asked.type()));
        Stream.of(own, this).forEach(holder -> holder.events().on("invalid", shown -> {}));
    }

    @Override
    public @Nullable Object get(Stuff property) {
        Object given = super.get(property);
        return switch (property.name()) {
            case "value" -> target().get();
            case "text" -> given != null ? given : format(field()).show(target().entry());
            case "help" -> given != null ? given : field().help();
            default -> given;
        };
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        if (property.name().equals("value")
                || (property.name().equals("text")
                        && value instanceof String
                        && !askedHas(InputKind.Trait.TEXT_IS_CAPTION))) {
            Binding target = target();
            Parent parent = target.source().parent();
            if (parent == null) {
                throw new IllegalStateException(this + " has no current row to put a value in");
            }
            parent.set(
                    target.field(),
                    property.name().equals("text")
                            ? Entries.format(format(target.field()), target.field(), () -> parent)
                                    .parse((String) requireNonNull(value))
                            : value);
            announce(target.get());
            return;
        }
        if (property.name().equals("text")) {
            boolean isFormula = value instanceof Command || value instanceof Computation;
            ownField.set("compute", isFormula ? (Computation) any -> evaluate("text") : null);
        } else if (property.name().equals("choices") || property.name().equals("format")) {
            ownField.set(property.name(), value);
        }
        super.set(property, value);
    }

    @Override
    public String kind() {
        return resolvedKind().name();
    }

    /** Tells the watchers of {@code value}, which is otherwise kept in the bound Thing alone. */
    void announce(@Nullable Object value) {
        // Comparing binary content would fetch it.
        if (!(value instanceof Bytes bytes) || bytes.isLoaded()) {
            super.set(stuff().field("value"), value);
        }
    }

    @Override
    public Binding target() {
        Binding bound = ownField.isComputed() || isWithheld() ? null : Bindings.of(this);
        return bound != null ? bound : new Binding(new BindingSource(own, List.of()), ownField);
    }

    @Override
    protected boolean isWithheld() {
        return !ownField.isComputed() && Bindings.isWithheld(this, true);
    }

    InputKind resolvedKind() {
        return asked != null ? asked : InputKinds.of(format(field()));
    }

    @Override
    public boolean has(InputKind.Trait trait) {
        return resolvedKind().has(trait);
    }

    /** The rows whose keys it offers, or null. */
    @Nullable
    Rows offeredRows() {
        return askedHas(InputKind.Trait.OFFERS_CHOICES) && get("stuff") instanceof Rows rows ? rows : null;
    }

    /** The Stuff that shows and parses the value: the field's, with this widget's own choices or format on top. */
    Stuff format(Stuff field) {
        Map<String, @Nullable Object> changes = overrides();
        if (changes.isEmpty()) {
            return field;
        }
        Map<String, @Nullable Object> attributes = new HashMap<>();
        Stream.of("types", "label", "format", "scale", "maxLength", "choices", "link", "notation", "setMembers")
                .forEach(attribute -> attributes.put(attribute, field.get(attribute)));
        attributes.putAll(changes);
        if (changes.get("link") instanceof Rows rows) {
            attributes.put("link", new Link(() -> rows, null, null, askedHas(InputKind.Trait.MANY_CHOICES)));
        }
        List<Stuff> made = new ArrayList<>();
        Reaction.untracked(() -> made.add(new Stuff("", Type.TABLE).declare(List.of(field.name()), attributes)));
        return made.get(0);
    }

    /** The attributes of the field that this widget replaces. */
    Map<String, @Nullable Object> overrides() {
        Map<String, @Nullable Object> changes = new HashMap<>();
        changes.put("choices", get("choices"));
        changes.put("format", get("format"));
        changes.put("link", offeredRows());
        changes.values().removeIf(Objects::isNull);
        return changes;
    }

    @Override
    public JLabel caption() {
        return view().caption();
    }

    InputEditor editor() {
        return view().editor();
    }

    @Override
    public boolean isEditable() {
        Binding target = target();
        Parent parent = target.source().parent();
        return parent != null
                && isEnabled()
                && !isReadOnly()
                && Permissions.whyNotChange(parent, target.field()) == null;
    }

    /** Runs its action, or its Stuff's, once the user has changed it. */
    void changed() {
        Object action = get("action") != null ? get("action") : field().get("action");
        if (action != null && !action.equals("nada")) {
            context().perform(action, this);
        }
    }

    @Override
    public @Nullable BindingSource ownSource() {
        return offeredRows() != null ? null : super.ownSource();
    }

    @Override
    public @Nullable BindingSource subject() {
        Binding bound = Bindings.of(this);
        return bound == null ? scope() : bound.source();
    }

    @Override
    public String label() {
        if (given("label") instanceof String label) {
            return label;
        }
        return askedHas(InputKind.Trait.TEXT_IS_CAPTION) && given("text") instanceof String text
                ? text
                : name().isEmpty() && Bindings.of(this) == null ? "" : field().label();
    }

    @Override
    protected String shownText() {
        return editor().text();
    }

    @Override
    protected @Nullable String shownProblem() {
        return view().problem();
    }

    /** A checklist that has a tab to itself fills it. In a form it keeps to a few lines. */
    @Override
    public boolean grows() {
        Container holder = container();
        return holder != null && holder.givesWholePage() && has(InputKind.Trait.FILLS_TAB);
    }

    @Override
    protected void type(String text) {
        focusForEntry().type(text);
    }

    @Override
    protected List<String> choiceNames() {
        return editor().choices();
    }

    @Override
    protected void choose(String shown) {
        focusForEntry().choose(shown);
    }

    @Override
    protected void click() {
        super.click();
        editor().click();
    }

    @Override
    protected JComponent focusTarget() {
        return editor().focusTarget();
    }

    @Override
    protected JComponent build() {
        InputView view = hold(new InputView(this));
        view.start();
        return view;
    }

    private boolean askedHas(InputKind.Trait trait) {
        return asked != null && asked.has(trait);
    }

    private InputEditor focusForEntry() {
        if (!isEditable()) {
            Parent parent = target().source().parent();
            String reason = Permissions.whyNotChange(parent, field());
            throw new IllegalStateException(
                    parent == null
                            ? "there is no current row"
                            : "it is read-only" + (reason == null ? "" : ": " + reason));
        }
        focus();
        return editor();
    }

    private InputView view() {
        return (InputView) component();
    }
}
