package org.skang.thing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;
import org.skang.value.Type;
import org.skang.value.Values;

/**
 * A link as a person meets it in one row: what is on offer there, the columns of its list, and adding a row that is
 * missing. {@link Entries#format} makes one.
 */
@Internal
public final class LinkView {
    private final Link link;
    private final Stuff field;
    private final Supplier<@Nullable Parent> source;

    LinkView(Link link, Stuff field, Supplier<@Nullable Parent> source) {
        this.link = link;
        this.field = field;
        this.source = source;
    }

    /** The target's fields that the list shows after each name. */
    public List<Stuff> columns() {
        Stuff target = link.target().stuff();
        Object given = field.get("listColumns") != null ? field.get("listColumns") : target.get("listColumns");
        return given == null
                ? List.of()
                : Spec.stringList("listColumns", given).stream()
                        .map(target::field)
                        .toList();
    }

    /** Whether the user may add a row to the target from here. */
    public boolean canAdd() {
        return field.isStored()
                && !link.isMany()
                && !link.isComposite()
                && Stream.<Stuff>iterate(field, Objects::nonNull, stuff -> stuff.owner)
                        .map(stuff -> stuff.get("canAdd"))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .equals(Optional.of(true))
                && link.target() instanceof StoredRows rows
                && rows.may(Rows.Action.INSERT);
    }

    /** The row that was added from this list and that the field holds now, or null. */
    public @Nullable Row added() {
        Parent row = row();
        return row != null && row.slotValue(field) instanceof PendingKey key && PendingRows.isProposed(key.target.row)
                ? key.target.row
                : null;
    }

    /**
     * Has the user fill in a new row of the target, which starts with a name.
     *
     * @param form returns whether the user accepted the row
     * @return the value that links to it, or null
     */
    public @Nullable Object add(String name, Predicate<Row> form) {
        StoredRow row = PendingRows.propose((StoredRows) link.target());
        Stuff shown = link.shownField();
        List<Stuff> parts = (shown != null ? List.of(shown) : ListName.fields(row.stuff()))
                .stream()
                        .filter(part -> part.isStored() && !part.spec.readOnly && part.spec.type == Type.STRING)
                        .filter(part -> part.spec.link == null)
                        .toList();
        String[] words = name.split("\\s+", Math.max(1, parts.size()));
        for (int i = 0; i < words.length && i < parts.size() && !name.isEmpty(); i++) {
            // The form shows what is wrong with it.
            row.assign(parts.get(i), words[i]);
        }
        return edit(row, form) ? link.keyOf(row) : null;
    }

    /** Runs a form on a row that was added. Its edits are no steps of the target's undo, which does not list it. */
    public boolean edit(Row added, Predicate<Row> form) {
        try {
            return form.test(added);
        } finally {
            added.history().forget(added::equals);
        }
    }

    /** What is equal for the rows in which a name means the same. */
    public Object context() {
        return link.isComposite() ? this : scope(Map.of());
    }

    @Nullable
    Parent row() {
        return source.get();
    }

    /** The rows on offer that have some values and a name, with the unsaved ones in their places. */
    List<Row> lookUp(Map<Stuff, Object> having, String text, boolean whole, int limit) {
        Rows target = link.target();
        ChoiceSource.Scope scope = scope(having);
        ChoiceSource stored = OfferChecker.source(link, field, scope);
        if (stored == null) {
            return whole ? target.lookUp(text, link.shownField(), true, limit) : withWords(link, text, limit);
        }
        SearchWords words = SearchWords.of(text);
        List<Row> found = new ArrayList<>(stored.lookUp(scope, text, link.shownField(), whole, limit));
        Stream.concat(target.unsaved().stream(), PendingRows.proposed(target))
                .filter(row -> row.state() == Row.State.NEW && has(row, having))
                .filter(row -> whole ? link.name(row).equalsIgnoreCase(text) : words.areIn(link.name(row)))
                .limit(limit)
                .forEach(row -> insert(found, row));
        return found.subList(0, Math.min(limit, found.size()));
    }

    /** The first rows of a link's whole target that have each word of a text, in alphabetical order. */
    static List<Row> withWords(Link link, String text, int limit) {
        if (link.target() instanceof ChoiceSource stored) {
            return stored.lookUp(
                    new ChoiceSource.Scope(Map.of(), false, null, List.of()), text, link.shownField(), false, limit);
        }
        SearchWords words = SearchWords.of(text);
        return link.target().lookUp("", link.shownField(), false, Integer.MAX_VALUE).stream()
                .filter(row -> words.areIn(List.of(link.name(row)), Collections.singletonList(link.keyOf(row))))
                .map(row -> Map.entry(LetterOrder.current().key(link.name(row)), row))
                .sorted(Map.Entry.comparingByKey())
                .limit(limit)
                .map(Map.Entry::getValue)
                .toList();
    }

    boolean isText() {
        return field.spec.type != Type.LIST;
    }

    boolean offers(Row row) {
        ChoiceSource.Scope scope = scope(Map.of());
        return (!scope.followsRead() && scope.offer() == null) || OfferChecker.isWithin(link, field, scope, row);
    }

    /** The key that the field has in the database, if it has this name. It may be kept though it is not on offer. */
    @Nullable
    Object storedKey(String name) {
        return row() instanceof StoredRow row && !row.isNew && field.isStored() && !link.isComposite()
                ? link.keys(row.storedValue(field)).stream()
                        .filter(key -> link.nameOf(key).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private ChoiceSource.Scope scope(Map<Stuff, Object> having) {
        return new ChoiceSource.Scope(having, link.followsRead, OfferChecker.condition(field, row()), columns());
    }

    private static boolean has(Row row, Map<Stuff, Object> values) {
        return values.entrySet().stream().allMatch(value -> Values.same(row.get(value.getKey()), value.getValue()));
    }

    private void insert(List<Row> rows, Row row) {
        String name = link.name(row);
        int at = 0;
        while (at < rows.size() && LetterOrder.current().compare(link.name(rows.get(at)), name) <= 0) {
            at++;
        }
        rows.add(at, row);
    }
}
