package org.skang.widget.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skang.thing.CompositeKey;
import org.skang.thing.Entries;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.Unparsed;

/**
 * A named view: the columns, and the search, filters and order.
 *
 * @param missing the fields that it had a filter or an order on, and that can no longer serve
 */
record SavedView(ColumnChoices columns, View view, List<String> missing) {
    /** As it is stored. Values keep their types, so a view means the same in any locale. */
    static Map<String, Object> encode(ColumnChoices columns, View view) {
        return Map.of(
                "columns", columns.encode(),
                "search", view.search(),
                "filters", view.filters().stream().map(SavedView::encode).toList(),
                "order",
                        view.order().stream()
                                .map(by -> Map.of(
                                        "field",
                                        by.field().name(),
                                        "descending",
                                        by.descending(),
                                        "byName",
                                        by.byName()))
                                .toList());
    }

    /** {@code fields} gives the field of a name, or null if the rows cannot be queried by it. */
    static SavedView decode(@Nullable Object stored, Function<String, @Nullable Stuff> fields) {
        Map<?, ?> parts = ColumnSettings.table(stored);
        List<String> missing = new ArrayList<>();
        List<View.Filter> filters = new ArrayList<>();
        for (Object item : ColumnSettings.list(parts.get("filters"))) {
            String name = String.valueOf(ColumnSettings.table(item).get("field"));
            Stuff field = fields.apply(name);
            View.Filter filter = field == null ? null : filter(field, ColumnSettings.table(item));
            if (filter == null) {
                missing.add(name);
            } else {
                filters.add(filter);
            }
        }
        List<View.Order> order = new ArrayList<>();
        for (Object item : ColumnSettings.list(parts.get("order"))) {
            Map<?, ?> by = ColumnSettings.table(item);
            String name = String.valueOf(by.get("field"));
            Stuff field = fields.apply(name);
            if (field == null) {
                missing.add(name);
            } else {
                order.add(new View.Order(
                        field, Boolean.TRUE.equals(by.get("descending")), Boolean.TRUE.equals(by.get("byName"))));
            }
        }
        View view = new View(parts.get("search") instanceof String text ? text : "", filters, order, true);
        return new SavedView(
                ColumnChoices.decode(parts.get("columns")),
                view,
                missing.stream().distinct().toList());
    }

    private static Map<String, Object> encode(View.Filter filter) {
        Map<String, Object> stored = new LinkedHashMap<>();
        stored.put("field", filter.field().name());
        stored.put("test", filter.test().name());
        Object value = filter.value();
        if (value instanceof CompositeKey) {
            // A key of several fields has no stored form, so its row is looked up again by name.
            stored.put("name", filter.field().edit(value));
        } else if (value != null) {
            stored.put("value", value);
        }
        return stored;
    }

    private static View.@Nullable Filter filter(Stuff field, Map<?, ?> stored) {
        View.Test test = Arrays.stream(View.Test.values())
                .filter(each -> each.name().equals(stored.get("test")))
                .findAny()
                .orElse(null);
        if (test == null) {
            return null;
        }
        Object value = stored.get("name") instanceof String name
                ? Entries.format(field, () -> null).parse(name)
                : stored.get("value");
        boolean fits =
                switch (test) {
                    case EMPTY, NOT_EMPTY -> true;
                    case CONTAINS -> value instanceof String;
                    default ->
                        value instanceof CompositeKey || (value != null && !(field.coerce(value) instanceof Unparsed));
                };
        return fits ? new View.Filter(field, test, value) : null;
    }
}
