package org.skang.widget.internal.edit;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.swing.JPasswordField;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Link;
import org.skang.thing.Stuff;
import org.skang.value.Type;
import org.skang.widget.internal.Literals;

/** The kinds of input, and which one suits a Stuff. */
public enum Kind {
    EDIT(Type.STRING),
    TEXT(Type.STRING),
    PASSWORD(Type.STRING),
    NUMBER(Type.NUMBER),
    CHECK(Type.BOOLEAN),
    CHOICE(Type.ANY),
    RADIO(Type.ANY),
    DATE(Type.DATE),
    TIME(Type.TIME),
    DATETIME(Type.DATETIME),
    IMAGE(Type.BYTES),
    FILE(Type.BYTES),
    CHECKLIST(Type.LIST);

    private static final Pattern SECRET = Pattern.compile("(?i).*(password|passwd|passphrase)");
    private static final Pattern PROSE = Pattern.compile("(?i).*(notes?|description|comments?|remarks?|body|memo)");
    private static final Pattern PICTURE = Pattern.compile("(?i).*(image|photo|picture|logo|avatar|thumbnail).*");
    private static final Map<String, Kind> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(Kind::toString, kind -> kind));
    private static final int LONGEST_LINE = 255;
    private static final int PRACTICALLY_UNLIMITED = 65_535;

    private final Type type;

    Kind(Type type) {
        this.type = type;
    }

    /** The kind that scripts call by this name, or null. */
    public static @Nullable Kind named(String name) {
        return BY_NAME.get(name);
    }

    /** The kind that a Stuff's {@code widget} attribute names, in its short or its long form; or ''. */
    public static String asked(Stuff field) {
        if (!(field.get("widget") instanceof String text)) {
            return "";
        }
        boolean isList = text.strip().startsWith("\"") || text.strip().startsWith("'");
        return isList ? String.valueOf(Literals.parse(text).get(0)) : text.strip();
    }

    /** The kind that a Stuff asks for, else the one that suits its type, name and size. */
    public static Kind of(Stuff field) {
        Kind asked = named(asked(field));
        Link link = field.link();
        if (asked != null) {
            return asked;
        }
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

    /** Whether a field can be assigned at all. */
    public static boolean isWritable(Stuff field) {
        return !field.is("isReadOnly");
    }

    /** Whether a field is a key that the database makes, so that entry passes over it. */
    public static boolean isAutomatic(Stuff field) {
        return field.is("isGenerated");
    }

    /** The type of value that an input of this kind holds when it is bound to nothing. */
    public Type type() {
        return type;
    }

    /** Whether it offers a list of values. */
    public boolean offersChoices() {
        return this == CHOICE || this == RADIO || this == CHECKLIST;
    }

    /** Whether it is taller than a line, and so takes a whole row of a form. */
    public boolean isLarge() {
        return this == TEXT || this == CHECKLIST || this == IMAGE;
    }

    /** An editor of this kind. */
    public Editor editor(Entry entry) {
        return switch (this) {
            case EDIT, NUMBER, TIME -> new TextEditor(entry, new JTextField());
            case PASSWORD -> new TextEditor(entry, new JPasswordField());
            case TEXT -> new TextEditor(entry, new JTextArea());
            case DATE, DATETIME -> new DateEditor(entry);
            case CHOICE -> new ChoiceEditor(entry);
            case CHECK -> new CheckEditor(entry);
            case RADIO -> new RadioEditor(entry);
            case CHECKLIST -> new ChecklistEditor(entry);
            case IMAGE -> new FileEditor(entry, new ImagePreview());
            case FILE -> new FileEditor(entry, null);
        };
    }

    /** The one-line editor that stands for this kind in a grid. */
    public TextEditor cellEditor(Entry entry) {
        return switch (this) {
            case PASSWORD -> new TextEditor(entry, new JPasswordField());
            case DATE, DATETIME -> new DateEditor(entry);
            case CHOICE, RADIO -> new ChoiceEditor(entry);
            default -> new TextEditor(entry, new JTextField());
        };
    }

    /** The name that scripts use. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Kind forText(Stuff field) {
        if (SECRET.matcher(field.name()).matches()) {
            return PASSWORD;
        }
        long length = field.get("maxLength") instanceof Number most ? most.longValue() : PRACTICALLY_UNLIMITED;
        boolean isProse =
                length >= PRACTICALLY_UNLIMITED ? PROSE.matcher(field.name()).matches() : length > LONGEST_LINE;
        return isProse ? TEXT : EDIT;
    }
}
