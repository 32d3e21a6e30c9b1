package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Messages;
import org.skang.value.Values;

/** Holds the values of links to their {@link Offer}. What is stored already is never refused. */
final class OfferChecker {
    private OfferChecker() {}

    /** What a field's choices must meet in a row, or null. */
    static Offer.@Nullable Condition condition(Stuff field, @Nullable Parent row) {
        Object given = field.get("offer");
        Offer.Condition condition = given instanceof Offer offer
                ? offer.conditionFor(row != null ? row : new Parent(requireNonNull(field.owner), null))
                : given instanceof String sql ? Offer.where(sql) : null;
        return condition == null || condition.sql().isBlank() ? null : condition;
    }

    /** What is wrong with the keys that a link field has been given, or null. */
    static @Nullable Problem problem(Parent parent, Stuff field) {
        if (PendingKey.in(parent.slotValue(field)).anyMatch(PendingKey::isLost)) {
            return new Problem(parent, field, "link", Messages.CORE.get("link.lost", field.label()));
        }
        return field.spec.attributes.containsKey("offer")
                        && (!(parent instanceof StoredRow row) || !field.isStored() || row.isChanged(field))
                ? problem(parent, field, storedKeys(parent, field), new HashMap<>())
                : null;
    }

    /**
     * The same, whether or not the field has changed.
     *
     * @param answers what the database has said so far, which this adds to
     */
    static @Nullable Problem problem(Parent parent, Stuff field, Set<Object> stored, Map<Object, Boolean> answers) {
        Link link = requireNonNull(field.spec.link);
        List<Object> keys = link.keys(Entries.get(parent, field)).stream()
                .filter(key -> !"".equals(key) && !stored.contains(Values.hashKey(key)))
                .filter(key -> link.isComposite() == key instanceof CompositeKey)
                .toList();
        Offer.Condition condition = keys.isEmpty() ? null : condition(field, parent);
        if (condition == null) {
            return null;
        }
        ChoiceSource.Scope scope = new ChoiceSource.Scope(Map.of(), false, condition, List.of());
        try {
            return keys.stream()
                    .filter(key -> !answers.computeIfAbsent(
                            List.of(field, condition, key), any -> isWithin(link, field, scope, link.follow(key))))
                    .findFirst()
                    .map(key -> new Problem(
                            parent, field, "offer", Messages.CORE.get("offer", field.label(), link.nameOf(key))))
                    .orElse(null);
        } catch (WriteException e) {
            if (e.kind() != WriteException.Kind.SQL) {
                throw e;
            }
            return new Problem(
                    parent,
                    field,
                    "offer",
                    Messages.CORE.get("offer.failed", field.label(), String.valueOf(e.getMessage())));
        }
    }

    /** SQL cannot judge a new row, so that passes until it has been written. */
    static boolean isWithin(Link link, Stuff field, ChoiceSource.Scope scope, @Nullable Row row) {
        ChoiceSource source = source(link, field, scope);
        return row != null && (source == null || row.state() == Row.State.NEW || source.offers(scope, row));
    }

    /** The link's target, or null if that is in memory. */
    static @Nullable ChoiceSource source(Link link, Stuff field, ChoiceSource.Scope scope) {
        if (link.target() instanceof ChoiceSource source) {
            return source;
        }
        if (scope.offer() != null) {
            throw new IllegalStateException(
                    "'" + field.name() + "' has an offer, which is SQL, but does not link to a database's rows");
        }
        return null;
    }

    private static Set<Object> storedKeys(Parent parent, Stuff field) {
        Set<Object> keys = new HashSet<>();
        if (parent instanceof StoredRow row && !row.isNew && field.isStored()) {
            requireNonNull(field.spec.link).keys(row.storedValue(field)).forEach(key -> keys.add(Values.hashKey(key)));
        }
        return keys;
    }
}
