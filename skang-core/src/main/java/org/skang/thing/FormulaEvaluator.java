package org.skang.thing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.live.Computing;

/** Evaluates computed Things, and catches the ones that depend on themselves. */
final class FormulaEvaluator {
    private static final ThreadLocal<List<Place>> UNDER_WAY = ThreadLocal.withInitial(ArrayList::new);

    private FormulaEvaluator() {}

    static @Nullable Object value(Parent parent, Stuff field, Computation computation) {
        List<Place> underWay = UNDER_WAY.get();
        Place place = new Place(parent, field);
        int start = underWay.indexOf(place);
        if (start >= 0) {
            String cycle = underWay.subList(start, underWay.size()).stream()
                    .map(step -> step.field().name())
                    .collect(Collectors.joining(" -> "));
            throw new IllegalStateException("computed values form a cycle: " + cycle + " -> " + field.name());
        }
        underWay.add(place);
        try {
            Object value = Computing.get(() -> computation.compute(parent));
            return value == null ? null : field.coerce(value);
        } finally {
            underWay.remove(underWay.size() - 1);
        }
    }
}
