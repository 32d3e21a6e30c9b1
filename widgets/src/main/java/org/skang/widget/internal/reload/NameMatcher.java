package org.skang.widget.internal.reload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Pairs the objects of one run of a script with those of the next, by name and then by order. */
final class NameMatcher {
    private NameMatcher() {}

    /** Each old item with the next new one of its name, or with null. */
    static <T> Map<T, @Nullable T> pair(List<T> old, List<T> fresh, Function<T, String> name) {
        Map<String, Deque<T>> unpaired =
                fresh.stream().collect(Collectors.groupingBy(name, Collectors.toCollection(ArrayDeque::new)));
        Map<T, @Nullable T> pairs = new LinkedHashMap<>();
        for (T item : old) {
            Deque<T> alike = unpaired.get(name.apply(item));
            pairs.put(item, alike == null ? null : alike.poll());
        }
        return pairs;
    }
}
