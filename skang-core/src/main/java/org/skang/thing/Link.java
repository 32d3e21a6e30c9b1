package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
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
import org.skang.value.Values;

/**
 * Says that a field holds the key of another row, or several keys, and shows them by name. It names any row of its
 * target, whatever the target happens to list, and works inside {@link Reaction#peek}. Inputs offer the rows that meet
 * the target's {@code read} and {@code where}, and the field's {@link Offer}.
 */
public final class Link {
    private static final String KEY_MARK = " #";

    private final Supplier<? extends Rows> target;
    private final @Nullable String key;
    private final @Nullable String shown;
    private final boolean many;
    private final @Nullable LinkView view;
    final boolean followsRead;
    private @Nullable Rows opened;
    final @Nullable LinkFields several;

    /**
     * A link whose target is found on first use, so that tables may refer to each other.
     *
     * @param key the target's field that is referred to; null for its rows' keys
     * @param shown the target's field to show; null for its {@code listName}
     * @param many whether the value is several keys: a list, or a comma list in a text field
     */
    public Link(Supplier<? extends Rows> target, @Nullable String key, @Nullable String shown, boolean many) {
        this(target, key, shown, many, null, true, null);
    }

    private Link(
            Supplier<? extends Rows> target,
            @Nullable String key,
            @Nullable String shown,
            boolean many,
            @Nullable LinkFields several,
            boolean followsRead,
            @Nullable LinkView view) {
        this.target = target;
        this.key = key;
        this.shown = shown;
        this.many = many;
        this.several = several;
        this.followsRead = followsRead;
        this.view = view;
    }

    /** A link of several fields, for the last of them. The target must be a {@link CompositeTarget}. */
    @Internal
    public static Link composite(Supplier<? extends Rows> target, List<String> fields, List<String> referred) {
        LinkFields several = new LinkFields(List.copyOf(fields), List.copyOf(referred));
        return new Link(target, referred.get(referred.size() - 1), null, false, several, false, null);
    }

    /** This link, offering all of its target whatever that has read. A foreign key is not given its rows, so it does. */
    @Internal
    public Link toWholeTable() {
        return new Link(target, key, shown, many, several, false, null);
    }

    /** How one row sees it, or null if it is not seen from a row. */
    @Internal
    public @Nullable LinkView view() {
        return view;
    }

    /** Whether other fields hold the rest of the key. It then follows and offers {@link CompositeKey}s. */
    public boolean isComposite() {
        return several != null;
    }

    /** The fields that hold the key, given the one that has this link, which comes last. */
    public List<Stuff> fields(Stuff field) {
        Stuff owner = field.owner();
        return several == null || owner == null
                ? List.of(field)
                : several.own().stream().map(owner::field).toList();
    }

    /** The target's fields that are referred to, in the order of {@link #fields}. Empty for its rows' keys. */
    public List<Stuff> keyFields() {
        List<String> names = several != null ? several.referred() : key == null ? List.of() : List.of(key);
        return names.stream().map(target().stuff()::field).toList();
    }

    /** This link as one row sees it: what the row's other fields hold may decide what it offers. */
    Link seenFrom(Stuff field, Supplier<@Nullable Parent> row) {
        return new Link(this::target, key, shown, many, several, followsRead, new LinkView(this, field, row));
    }

    /** Whether its field's own value says too little for a name, with no row to take the rest from. */
    boolean lacksRow() {
        return several != null && view == null;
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
        if (oneKey instanceof PendingKey pending) {
            return pending.target.row;
        }
        if (several != null) {
            return oneKey instanceof CompositeKey whole
                    ? ((CompositeTarget) target()).findBy(keyFields(), whole.parts())
                    : null;
        }
        Stuff field = keyField();
        Row row = field == null ? target().find(oneKey) : target().findBy(field, oneKey);
        if (row == null) {
            row = PendingRows.proposed(target())
                    .filter(added -> Values.same(PendingKey.resolve(requireNonNull(keyOf(added))), oneKey))
                    .findFirst()
                    .orElse(null);
        }
        // A comma list holds its numbers as text.
        boolean retry = row == null && field == null && many && oneKey instanceof String;
        return retry && Type.INTEGER.fit(oneKey) instanceof Long number ? target().find(number) : row;
    }

    /** The name of the row that one key refers to, or the key's own text if there is none. */
    public String nameOf(Object oneKey) {
        Row row = follow(oneKey);
        return row != null ? name(row) : IsoText.of(oneKey instanceof CompositeKey whole ? whole.last() : oneKey);
    }

    /** The first choices, in order of name, whose names contain the text in any letter case. */
    public List<Choice> choices(String text, int limit) {
        return choices(lookUp(text, false, limit), text, limit);
    }

    /** The first choices for what a person has typed, which is taken {@linkplain View#withLooseSearch by words}. */
    public List<Choice> search(String text, int limit) {
        return choices(view != null ? lookUp(text, false, limit) : LinkView.withWords(this, text, limit), text, limit);
    }

    private List<Choice> choices(List<Row> rows, String text, int limit) {
        List<Choice> found = choices(rows);
        boolean isBorrowed = borrowsNames();
        if (!isBorrowed && several == null) {
            return found;
        }
        int mark = text.lastIndexOf(KEY_MARK);
        boolean keyComesFirst =
                isBorrowed || found.stream().noneMatch(choice -> choice.name().equalsIgnoreCase(text));
        Row byKey = keyComesFirst && text.matches("(?s)(.* #)?\\d+") ? withKey(text, LocaleText.current()) : null;
        if (byKey != null) {
            return choices(List.of(byKey)).stream()
                    .map(choice -> mark < 0 ? choice : marked(choice))
                    .toList();
        }
        if (found.isEmpty() && mark > 0) {
            return choices(lookUp(text.substring(0, mark), true, limit)).stream()
                    .map(Link::marked)
                    .filter(choice -> choice.name().regionMatches(true, 0, text, 0, text.length()))
                    .toList();
        }
        Map<String, Long> uses = found.stream().collect(Collectors.groupingBy(Choice::name, Collectors.counting()));
        return found.stream()
                .map(choice -> uses.getOrDefault(choice.name(), 0L) > 1 ? marked(choice) : choice)
                .toList();
    }

    private static Choice marked(Choice choice) {
        return new Choice(choice.key(), choice.name() + KEY_MARK + IsoText.of(choice.key()));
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

    /** A name that is borrowed from another row seldom says which row is meant, so the key goes with it. */
    String edit(Object value) {
        String name = show(value);
        return many
                        || value instanceof PendingKey
                        || !borrowsNames()
                        || follow(value) == null
                        || name.equals(IsoText.of(value))
                ? name
                : name + KEY_MARK + IsoText.of(value);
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
        Row row = borrowsNames() ? withKey(name.strip(), locale) : null;
        List<Choice> named = choices(row != null ? List.of(row) : lookUp(name.strip(), true, 20));
        List<Choice> likeliest =
                narrowed(narrowed(named, this::agrees), choice -> choice.name().equals(name));
        if (named.isEmpty()) {
            row = withKey(name.strip(), locale);
            likeliest = row == null ? named : choices(List.of(row));
        }
        if (likeliest.size() == 1) {
            return likeliest.get(0).key();
        }
        Object part = !named.isEmpty()
                ? null
                : several != null
                        ? knownPart(name.strip(), locale)
                        : view == null ? null : view.storedKey(name.strip());
        return part != null
                ? part
                : new Unparsed(whole, Messages.CORE.get(named.isEmpty() ? "link.none" : "link.several", name));
    }

    /** The fields of a key may be typed in any order, so the last need only be that of some row. */
    private @Nullable Object knownPart(String text, LocaleText locale) {
        Stuff field = requireNonNull(keyField());
        Object part = locale.parse(field.spec.type, text);
        return part == null || part instanceof Unparsed || target().findBy(field, part) == null ? null : part;
    }

    /** The row whose key is the text, or follows its name in the text; or null. */
    private @Nullable Row withKey(String text, LocaleText locale) {
        int mark = text.lastIndexOf(KEY_MARK);
        Row marked = mark < 0 ? null : keyed(text.substring(mark + KEY_MARK.length()), LocaleText.of(Locale.ROOT));
        return marked != null
                        && name(marked)
                                .strip()
                                .equalsIgnoreCase(text.substring(0, mark).strip())
                ? marked
                : keyed(text, locale);
    }

    private @Nullable Row keyed(String text, LocaleText locale) {
        Stuff field = keyField();
        Object value = field == null ? text : locale.parse(field.spec.type, text);
        if (several != null) {
            // Only a row that could be chosen by name may be chosen by key.
            Parent from = source();
            value = from == null ? null : several.keyIn(from, value);
        }
        Row row = value == null || value instanceof Unparsed ? null : follow(value);
        return row == null || view == null || view.offers(row) ? row : null;
    }

    private List<Row> lookUp(String text, boolean whole, int limit) {
        if (view == null) {
            return target().lookUp(text, shownField(), whole, limit);
        }
        Map<Stuff, Object> having = several == null ? Map.of() : several.held(target(), source());
        return having == null ? List.of() : view.lookUp(having, text, whole, limit);
    }

    private boolean agrees(Choice choice) {
        Parent row = source();
        return several != null && row != null && several.agrees(row, (CompositeKey) choice.key());
    }

    private @Nullable Parent source() {
        return view == null ? null : view.row();
    }

    private boolean borrowsNames() {
        return shown == null && several == null && ListName.isBorrowed(target().stuff());
    }

    private static List<Choice> narrowed(List<Choice> choices, Predicate<Choice> preferred) {
        List<Choice> some = choices.stream().filter(preferred).toList();
        return some.isEmpty() ? choices : some;
    }

    private List<Choice> choices(List<Row> rows) {
        List<Choice> choices = new ArrayList<>();
        for (Row row : rows) {
            Object value = keyOf(row);
            Object offered = many && value != null ? PendingKey.resolve(value) : value;
            // A comma list cannot hold a key that is not known yet.
            boolean isUnwritable = many && offered instanceof PendingKey && (view == null || view.isText());
            if (offered != null && !isUnwritable) {
                choices.add(new Choice(offered, name(row)));
            }
        }
        return choices;
    }

    /** What a field holds to link to a row, or null if the row has nothing to be known by. */
    @Nullable
    Object keyOf(Row row) {
        if (several != null) {
            CompositeKey whole = several.keyOf(row);
            return whole == null || PendingKey.in(whole.parts()).findAny().isPresent() ? null : whole;
        }
        if (row instanceof StoredRow unsaved && unsaved.isNew) {
            return new PendingKey(PendingRows.entryOf(unsaved), key);
        }
        return key == null ? row.key() : row.get(row.stuff().field(key));
    }

    /** A proposed row may belong to rows that were the target earlier, so fields go by name. */
    String name(Row row) {
        return row.name(shown == null ? null : row.stuff().field(shown));
    }

    boolean leadsTo(Row row) {
        return !many
                && (row.stuff().equals(target().stuff())
                        || (row.rows.origin() != null && row.rows.origin().equals(target().origin())));
    }
}
