package org.skang.thing;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.value.Type;

/**
 * The formula of a field that has {@code sql}.
 *
 * @param whileUnsaved the field's {@code compute}, or null
 * @param isTyped whether the field's type was declared, and not taken from the query
 */
record ServerFormula(ServerFields.Query query, @Nullable Computation whileUnsaved, boolean isTyped)
        implements Computation {
    /** A field's new attributes, with the formula that they call for. Outside a store, {@code sql} is an attribute like any other. */
    static Spec apply(@Nullable Stuff owner, String name, @Nullable Spec before, Spec next) {
        Computation was = before == null ? null : before.compute;
        if (was instanceof LinkPath) {
            return new Spec(next.attributes, was);
        }
        ServerFormula old = was instanceof ServerFormula formula ? formula : null;
        ServerFields store = owner == null ? null : owner.fields.server;
        Map<String, Object> attributes = new HashMap<>(next.attributes);
        if (store == null
                || !(attributes.get("sql") instanceof String sql)
                || next.type.isContainer()
                || next.type == Type.FUNCTION) {
            attributes.remove("isServer");
            return old == null ? next : new Spec(attributes);
        }
        boolean isTyped =
                attributes.containsKey("types") && (old == null || old.isTyped || differ(before, next, "types"));
        ServerFields.Query query = old != null && !differ(before, next, "sql", "types", "scale")
                ? old.query
                : store.prepare(name, sql, isTyped ? next.type : null, next.scale);
        if (!isTyped) {
            attributes.put("types", query.type().toString());
        }
        attributes.put("isServer", true);
        return new Spec(attributes, new ServerFormula(query, next.compute, isTyped));
    }

    @Override
    public @Nullable Object compute(Parent parent) {
        boolean isUnsaved =
                !(parent instanceof Row row) || row.state() == Row.State.NEW || row.state() == Row.State.CHANGED;
        return isUnsaved && whileUnsaved != null ? whileUnsaved.compute(parent) : query.compute(parent);
    }

    private static boolean differ(@Nullable Spec before, Spec next, String... attributes) {
        return before == null
                || Stream.of(attributes)
                        .anyMatch(name -> !Objects.equals(before.attributes.get(name), next.attributes.get(name)));
    }
}
