package org.skang.widget.internal.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.skang.live.Reports;

/** Loads the providers of an extension point. One that is broken costs a warning, and the rest still work. */
public final class Providers {
    private Providers() {}

    /** The installed providers, highest priority first and otherwise in class-path order. */
    public static <P> List<P> load(Class<P> service, ToIntFunction<P> priority) {
        return load(ServiceLoader.load(service, service.getClassLoader()), priority);
    }

    static <P> List<P> load(ServiceLoader<P> loader, ToIntFunction<P> priority) {
        List<P> found = new ArrayList<>();
        Set<String> failures = new HashSet<>();
        Iterator<P> providers = loader.iterator();
        while (true) {
            try {
                if (!providers.hasNext()) {
                    break;
                }
                found.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                String reason = e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause());
                // ServiceLoader does not promise to get past a failure.
                if (!failures.add(reason)) {
                    break;
                }
                Reports.warn("a plugin cannot be loaded: " + reason);
            }
        }
        found.sort(Comparator.comparingInt(priority).reversed());
        return List.copyOf(found);
    }

    /** The kinds of these providers by name. The first to offer a name has it. */
    public static <P, K> Map<String, K> byName(
            List<P> providers, Function<P, List<K>> kinds, Function<K, String> name) {
        Map<String, K> found = new LinkedHashMap<>();
        for (P provider : providers) {
            for (K kind : kinds.apply(provider)) {
                found.putIfAbsent(name.apply(kind), kind);
            }
        }
        return Collections.unmodifiableMap(found);
    }
}
