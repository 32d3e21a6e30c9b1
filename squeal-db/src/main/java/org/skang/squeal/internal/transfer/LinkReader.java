package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.thing.Choice;
import org.skang.thing.Computation;
import org.skang.thing.Entries;
import org.skang.thing.Link;
import org.skang.thing.PendingKey;
import org.skang.thing.Stuff;
import org.skang.value.Folding;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** Reads one column of links, given by key or by name. Only the thread that owns the Things may use it. */
final class LinkReader {
    private static final int MOST_REMEMBERED = 20_000;

    /** Finding a name takes a pass over its table, so after this many the names are read all at once. */
    private static final int MOST_ASKED_SINGLY = 30;

    private static final int MOST_INDEXED = 50_000;

    private final Stuff field;
    private final Link link;
    private final boolean checksKeys;
    private final Map<String, Object> remembered = new HashMap<>();
    private @Nullable Map<String, List<Choice>> byName;
    private final Set<Object> keys = new HashSet<>();
    private boolean namesFirst;
    private int asked;

    /**
     * A reader that has looked nothing up yet.
     *
     * @param namesFirst whether the column is one of names, so that "1984" is a title before it is a key
     * @param checksKeys whether to look up keys that are numbers, as against leaving that to the database
     */
    LinkReader(Stuff field, boolean namesFirst, boolean checksKeys) {
        this.field = field;
        this.namesFirst = namesFirst;
        this.checksKeys = checksKeys;
        link = requireNonNull(field.link());
    }

    /** Whether a cell, read as the field's own type, can be taken for a key without a look. */
    boolean isPlainKey(Object value) {
        return !namesFirst && !(value instanceof String || value instanceof Unparsed);
    }

    /** The key that a cell stands for, or {@link Unparsed}. {@code value} is the cell read as the field's own type. */
    Object read(String text, Object value) {
        if (isPlainKey(value) && !checksKeys) {
            return value;
        }
        if (remembered.size() > MOST_REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(text, fresh -> find(text, value));
    }

    private Object find(String text, Object value) {
        if (link.isMany()) {
            boolean areKeys = link.keys(text).stream().allMatch(key -> link.follow(key) != null);
            return areKeys ? text : requireNonNullElse(field.parse(text), text);
        }
        if (++asked == MOST_ASKED_SINGLY) {
            index();
        }
        if (!namesFirst && isKey(value)) {
            return value;
        }
        if (isPlainKey(value)) {
            return new Unparsed(text, TransferMessages.get("link.missing", text));
        }
        List<Choice> named = byName == null ? List.of() : byName.getOrDefault(fold(text), List.of());
        if (named.size() == 1) {
            return named.get(0).key();
        }
        // A name with its key, as in Ann #7, is not in the index.
        if (byName != null && named.isEmpty() && !text.contains(" #")) {
            return isKey(value) ? value : new Unparsed(text, Messages.CORE.get("link.none", text));
        }
        Object found = requireNonNullElse(field.parse(text), value);
        // Of several rows with one name, only one may be on offer.
        Object offered = found instanceof Unparsed && field.get("offer") instanceof String
                ? Entries.format(field, () -> null).parse(text)
                : null;
        return offered == null || offered instanceof Unparsed || offered instanceof PendingKey ? found : offered;
    }

    private boolean isKey(Object value) {
        return !(value instanceof Unparsed)
                && (byName != null ? keys.contains(Values.hashKey(value)) : link.follow(value) != null);
    }

    private void index() {
        List<Choice> all = link.choices("", MOST_INDEXED + 1);
        // Rows that a script's function names are listed only in part.
        if (all.size() <= MOST_INDEXED && !(link.target().stuff().get("listName") instanceof Computation)) {
            byName = all.stream().collect(Collectors.groupingBy(choice -> fold(choice.name())));
            all.forEach(choice -> keys.add(Values.hashKey(choice.key())));
        }
    }

    private static String fold(String name) {
        return Folding.fold(name.strip());
    }
}
