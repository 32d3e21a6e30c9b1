package org.skang.cli.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares lists of API entries. An entry is a fact that callers may rely on, followed by its restrictions in braces:
 * {@code thing.Row has get(String) Object {protected final}}. A later version keeps every fact, and may drop restrictions
 * but not add any. The exception is {@code Type requires method()}, an abstract method, which a type may only lose.
 */
final class Promises {
    static final String REQUIRES = " requires ";

    private Promises() {}

    static String entry(String fact, String... restrictions) {
        String all = Stream.of(restrictions).filter(each -> !each.isEmpty()).collect(Collectors.joining(" "));
        return all.isEmpty() ? fact : fact + " {" + all + "}";
    }

    /** Each way in which a program that was written against the promised entries could fail with the present ones. */
    static List<String> broken(Collection<String> promised, Collection<String> present) {
        Map<String, Set<String>> now = byFact(present);
        Set<String> extensible = promised.stream()
                .filter(entry ->
                        entry.matches("\\S+ is .*") && !restrictions(entry).contains("final"))
                .map(Promises::subject)
                .collect(Collectors.toSet());
        Set<String> constructible = promised.stream()
                .filter(entry -> entry.matches("\\S+ has new[(<].*"))
                .map(Promises::subject)
                .collect(Collectors.toSet());
        List<String> lost = new ArrayList<>();
        for (String entry :
                promised.stream().filter(each -> !each.contains(REQUIRES)).toList()) {
            Set<String> gained = new TreeSet<>(now.getOrDefault(fact(entry), Set.of()));
            gained.removeAll(restrictions(entry));
            // Nobody can have overridden a method of a closed type, or made an instance without a constructor.
            gained.removeIf(restriction -> restriction.equals("final")
                    ? entry.contains("(") && !extensible.contains(subject(entry))
                    : restriction.equals("abstract") && !constructible.contains(subject(entry)));
            if (!now.containsKey(fact(entry))) {
                lost.add("gone: " + fact(entry));
            } else if (!gained.isEmpty()) {
                lost.add("now " + String.join(" ", gained) + ": " + fact(entry));
            }
        }
        Stream<String> demanded = present.stream()
                .filter(entry -> entry.contains(REQUIRES) && extensible.contains(subject(entry)))
                .filter(entry -> !promised.contains(entry))
                .map(entry -> "new abstract method: " + entry);
        return Stream.concat(lost.stream(), demanded).toList();
    }

    private static Map<String, Set<String>> byFact(Collection<String> entries) {
        return entries.stream()
                .collect(Collectors.toMap(Promises::fact, Promises::restrictions, (first, same) -> first));
    }

    private static String subject(String entry) {
        return entry.substring(0, entry.indexOf(' '));
    }

    private static String fact(String entry) {
        return entry.replaceFirst(" \\{.*}$", "");
    }

    private static Set<String> restrictions(String entry) {
        return entry.endsWith("}")
                ? Set.of(entry.replaceFirst(".*\\{(.*)}", "$1").split(" "))
                : Set.of();
    }
}
