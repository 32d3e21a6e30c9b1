package org.skang.widget.internal.editor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.skang.thing.Link;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;
import org.skang.value.Notation;
import org.skang.value.Type;
import org.skang.widget.input.InputContext;
import org.skang.widget.input.InputEditor;
import org.skang.widget.input.InputKind;
import org.skang.widget.input.InputKind.Trait;
import org.skang.widget.input.InputProvider;

/**
 * The built-in inputs, and which of them suits a field by its type, name and size. The factories are lambdas, since a
 * constructor reference would load its editor's class before any field needs it.
 */
public final class StandardInputs implements InputProvider {

    private static final Pattern PROSE = Pattern.compile("(?i).*(notes?|description|comments?|remarks?|body|memo)");
    private static final Pattern PICTURE = Pattern.compile("(?i).*(image|photo|picture|logo|avatar|thumbnail).*");
    private static final int LONGEST_LINE = 255;
    private static final int PRACTICALLY_UNLIMITED = 65_535;

    private static final Factory LINE = context -> TextEditor.line(context);
    private static final Factory MASKED = context -> TextEditor.password(context);
    private static final Factory CALENDAR = context -> new DateEditor(context);
    private static final Factory SEARCH = context -> new ChoiceEditor(context);

    private static final InputKind EDIT = oneLine("edit", Type.STRING, LINE);
    private static final InputKind NUMBER = oneLine("number", Type.NUMBER, LINE);
    private static final InputKind TIME = oneLine("time", Type.TIME, LINE);
    private static final InputKind DATE = oneLine("date", Type.DATE, CALENDAR);
    private static final InputKind DATETIME = oneLine("datetime", Type.DATETIME, CALENDAR);
    private static final InputKind PASSWORD =
            new StandardInput("password", Type.STRING, MASKED, MASKED, Set.of(Trait.SHRINKS, Trait.SECRET));
    private static final InputKind TEXT = new StandardInput(
            "text", Type.STRING, context -> TextEditor.area(context), LINE, Set.of(Trait.WHOLE_ROW, Trait.FILLS_WIDTH));
    private static final InputKind CHECK = new CheckInput();
    private static final InputKind CHOICE =
            new StandardInput("choice", Type.ANY, SEARCH, SEARCH, Set.of(Trait.SHRINKS, Trait.OFFERS_CHOICES));
    private static final InputKind RADIO = new StandardInput(
            "radio", Type.ANY, context -> new RadioEditor(context), SEARCH, Set.of(Trait.OFFERS_CHOICES));
    private static final InputKind IMAGE = new StandardInput(
            "image", Type.BYTES, context -> new FileEditor(context, new ImagePreview()), LINE, Set.of(Trait.WHOLE_ROW));
    private static final InputKind FILE =
            new StandardInput("file", Type.BYTES, context -> new FileEditor(context, null), LINE, Set.of());
    private static final InputKind CHECKLIST = new StandardInput(
            "checklist",
            Type.LIST,
            context -> new ChecklistEditor(context),
            LINE,
            Set.of(Trait.OFFERS_CHOICES, Trait.MANY_CHOICES, Trait.WHOLE_ROW, Trait.FILLS_TAB));

    /** Not among the named kinds, since scripts may have widgets of their own called {@code json} or {@code items}. */
    private static final InputKind JSON = new StandardInput(
            "json",
            Type.STRING,
            context -> TextEditor.code(context),
            context -> new NotationEditor(context, Notation.JSON),
            Set.of(Trait.WHOLE_ROW, Trait.FILLS_WIDTH));

    private static final InputKind ITEMS = oneLine(
            "items",
            Type.STRING,
            context -> new NotationEditor(
                    context, requireNonNull(Notation.named(context.field().get("notation")))));

    private interface Factory {
        InputEditor create(InputContext context);
    }

    private record StandardInput(String name, Type type, Factory inForm, Factory inCell, Set<Trait> traits)
            implements InputKind {
        @Override
        public InputEditor editor(InputContext context) {
            return inForm.create(context);
        }

        @Override
        public InputEditor cellEditor(InputContext context) {
            return inCell.create(context);
        }

        @Override
        public boolean has(Trait trait) {
            return traits.contains(trait);
        }
    }

    /** For {@link java.util.ServiceLoader}. */
    public StandardInputs() {}

    @Override
    public List<InputKind> kinds() {
        return List.of(
                EDIT, TEXT, PASSWORD, NUMBER, CHECK, CHOICE, RADIO, DATE, TIME, DATETIME, IMAGE, FILE, CHECKLIST);
    }

    @Override
    public InputKind kindFor(Stuff field) {
        Link link = field.link();
        if (link != null || field.choices() != null) {
            return field.type() == Type.LIST || (link != null && link.isMany()) ? CHECKLIST : CHOICE;
        }
        return switch (field.type()) {
            case NUMBER, INTEGER, DECIMAL -> NUMBER;
            case BOOLEAN -> CHECK;
            case DATE -> DATE;
            case TIME -> TIME;
            case DATETIME -> DATETIME;
            case BYTES -> PICTURE.matcher(field.name()).matches() ? IMAGE : FILE;
            default -> forText(field);
        };
    }

    @Override
    public int priority() {
        return -1;
    }

    private static InputKind oneLine(String name, Type type, Factory factory) {
        // Part of a number or a date would read as another.
        return new StandardInput(name, type, factory, factory, type == Type.STRING ? Set.of(Trait.SHRINKS) : Set.of());
    }

    private static InputKind forText(Stuff field) {
        if (Secrets.isName(field.name())) {
            return PASSWORD;
        }
        Notation notation = field.type() == Type.STRING ? Notation.named(field.get("notation")) : null;
        if (notation != null && notation != Notation.UUID) {
            return notation == Notation.JSON ? JSON : ITEMS;
        }
        long length = field.get("maxLength") instanceof Number most ? most.longValue() : PRACTICALLY_UNLIMITED;
        boolean isProse =
                length >= PRACTICALLY_UNLIMITED ? PROSE.matcher(field.name()).matches() : length > LONGEST_LINE;
        return isProse ? TEXT : EDIT;
    }
}
