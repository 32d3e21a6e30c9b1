package org.skang.thing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.value.Values;

/** A row with the details that it owns. All is read before anything is added, so a failed read leaves no half copy. */
record RowCopy(Map<String, @Nullable Object> values, Map<Stuff, List<RowCopy>> details) {
    static RowCopy of(Row row) {
        return of(row, false);
    }

    /** The values that a user could give a new row, by field name. */
    static Map<String, @Nullable Object> values(Row row, Predicate<Stuff> isLeftOut) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Stuff field : row.stuff().fields()) {
            boolean isDetail = field.source != null && field.spec.type.isContainer();
            if (!isLeftOut.test(field)
                    && !isDetail
                    && !field.is("isGenerated")
                    && !field.spec.readOnly
                    && row.rows.deniedReason(Rows.Action.READ, field) == null
                    && row.rows.deniedReason(Rows.Action.INSERT, field) == null
                    && (field.isStored() || row.hasValue(field))) {
                values.put(field.name(), Values.deepCopy(row.get(field)));
            }
        }
        return values;
    }

    Row addTo(Rows rows) {
        List<Row> added = new ArrayList<>(1);
        History.group(() -> {
            Row row = rows.add(values);
            added.add(row);
            details.forEach(
                    (field, copies) -> copies.forEach(copy -> copy.addTo((Rows) requireNonNull(row.get(field)))));
        });
        return added.get(0);
    }

    private static RowCopy of(Row row, boolean hasNewMaster) {
        Map<Stuff, List<RowCopy>> details = new LinkedHashMap<>();
        for (Stuff field : row.rows.ownedDetails(row)) {
            StoredRows list = (StoredRows) requireNonNull(row.get(field));
            details.put(
                    field,
                    Stream.concat(list.allStored().stream().sorted(byKey(list)), list.appendedRows().stream())
                            .distinct()
                            .filter(detail -> !detail.removed && (detail.isNew || list.otherMaster(detail) == null))
                            .map(detail -> of(detail, true))
                            .toList());
        }
        return new RowCopy(values(row, leftOut(row.rows, hasNewMaster)::contains), details);
    }

    /** Copies get their keys in the order that they are added. */
    private static Comparator<Row> byKey(Rows rows) {
        return rows.stuff().fields().stream()
                .filter(field -> field.is("isKey"))
                .<Comparator<Row>>map(field -> (one, other) -> Values.compare(one.get(field), other.get(field)))
                .reduce(Comparator::thenComparing)
                .orElse(AbstractRows.BY_SEQUENCE);
    }

    /** Enough of each unique key to tell the copy apart. Under a new master, a line keeps its number. */
    private static Set<Stuff> leftOut(AbstractRows rows, boolean hasNewMaster) {
        Predicate<Stuff> isInherited = field -> rows instanceof StoredRows list && list.isFilledFromMaster(field);
        Set<Stuff> left = new HashSet<>();
        rows.stuff().fields().stream()
                .filter(field -> field.is("isGenerated") || (hasNewMaster && isInherited.test(field)))
                .forEach(left::add);
        List<List<Stuff>> keys = rows.uniqueKeys();
        for (List<Stuff> key :
                keys.stream().sorted(Comparator.comparingInt(List::size)).toList()) {
            List<Stuff> own = key.stream().filter(isInherited.negate()).toList();
            if (!own.isEmpty() && key.stream().noneMatch(left::contains)) {
                List<Stuff> typed =
                        own.stream().filter(field -> field.link() == null).toList();
                left.addAll(typed.isEmpty() ? List.of(own.get(own.size() - 1)) : typed);
            }
        }
        return left;
    }
}
