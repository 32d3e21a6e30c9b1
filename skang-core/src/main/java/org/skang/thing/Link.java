package org.skang.thing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.internal.Names;
import org.skang.live.Reaction;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * Says that a field holds the key of another row, or several keys, and shows them by name. It looks at all rows of its
 * target, whatever the target happens to list, and works inside {@link Reaction#peek}.
 */
public final class Link {
    private final Supplier<? extends Rows> target;
    private final @Nullable String key;
    private final @Nullable String shown;
    private final boolean many;
    private @Nullable Rows opened;

    /**
     * A link whose target is found on first use, so that tables may refer to each other.
     *
     * @param key the target's field that is referred to; null for its rows' keys
     * @param shown the target's field to show; null for its {@code listName}
     * @param many whether the value is several keys: a list, or a comma list in a text field
     */
    public Link(Supplier<? extends Rows> target, @Nullable String key, @Nullable String shown, boolean many) {
        this.target = target;
        this.key = key;
        this.shown = shown;
        this.many = many;
    }

    /** A link to rows by their keys, shown by their {@code listName}. */
    public static Link to(Rows target) {
        return new Link(() -> target, null, null, false);
    }

    /** The rows linked to. */
    public Rows target() {
        Rows rows = target.get();
        opened = rows;
        return rows;
    }

    /** The rows that it last led to, or null if it has not been used. */
    @Internal
    public @Nullable Rows openedTarget() {
        return opened;
    }

    /** The target's field that is referred to, or null for its rows' keys. */
    public @Nullable Stuff keyField() {
        return key == null ? null : target().stuff().field(key);
    }

    /** The target's field that is shown, or null for its {@code listName}. */
    public @Nullable Stuff shownField() {
        return shown == null ? null : target().stuff().field(shown);
    }

    /** Whether a value is several keys. */
    public boolean isMany() {
        return many;
    }

    /** The row that one key refers to, or null. */
    public @Nullable Row follow(Object oneKey) {
        Stuff field = keyField();
        Row row = field == null ? target().find(oneKey) : target().findBy(field, oneKey);
        // A comma list holds its numbers as text.
        boolean retry = row == null && field == null && many && oneKey instanceof String;
        return retry && Type.INTEGER.fit(oneKey) instanceof Long number ? target().find(number) : row;
    }

    /** The name of the row that one key refers to, or the key's own text if there is none. */
    public String nameOf(Object oneKey) {
        Row row = follow(oneKey);
        return row == null ? IsoText.of(oneKey) : row.name(shownField());
    }

    /** The first choices, in order of name, whose names contain the text in any letter case. */
    public List<Choice> choices(String text, int limit) {
        return choices(target().lookUp(text, shownField(), false, limit));
    }

    /** The keys in a field's value: none, one, or for a link to many, several. */
    public List<Object> keys(@Nullable Object value) {
        if (value == null || value instanceof Unparsed) {
            return List.of();
        }
        if (many && value instanceof String text) {
            Stuff field = keyField();
            return Names.split(text).stream()
                    .map(item -> field == null ? item : field.coerce(item))
                    .toList();
        }
        return many && value instanceof List<?> items ? List.copyOf(items) : List.of(value);
    }

    /** The value that stands for these keys in a field that links to many. */
    public @Nullable Object valueOf(Stuff field, List<Object> keys) {
        return field.spec.type == Type.LIST ? List.copyOf(keys) : keys.isEmpty() ? null : IsoText.of(keys);
    }

    String show(Object value) {
        return keys(value).stream().map(this::nameOf).collect(Collectors.joining(", "));
    }

    @Nullable
    Object parse(Stuff field, String text, LocaleText locale) {
        if (!many) {
            return text.isBlank() ? null : keyFor(text, text, locale);
        }
        List<Object> keys = new ArrayList<>();
        for (String name : Names.split(text)) {
            Object found = keyFor(name, text, locale);
            if (found instanceof Unparsed) {
                return found;
            }
            keys.add(found);
        }
        return valueOf(field, keys);
    }

    private Object keyFor(String name, String whole, LocaleText locale) {
        List<Choice> named = choices(target().lookUp(name.strip(), shownField(), true, 20));
        List<Choice> exact =
                named.stream().filter(choice -> choice.name().equals(name)).toList();
        if (named.size() == 1 || exact.size() == 1) {
            return (exact.size() == 1 ? exact : named).get(0).key();
        }
        if (named.isEmpty()) {
            Stuff field = keyField();
            Object asKey = field == null ? name.strip() : locale.parse(field.spec.type, name.strip());
            Row row = asKey == null || asKey instanceof Unparsed ? null : follow(asKey);
            if (row != null) {
                return choices(List.of(row)).get(0).key();
            }
        }
        return new Unparsed(whole, Messages.CORE.get(named.isEmpty() ? "link.none" : "link.several", name));
    }

    private List<Choice> choices(List<Row> rows) {
        Stuff keyField = keyField();
        List<Choice> choices = new ArrayList<>();
        for (Row row : rows) {
            Object value = keyField == null ? row.key() : row.get(keyField);
            if (value != null) {
                choices.add(new Choice(value, row.name(shownField())));
            }
        }
        return choices;
    }
}
