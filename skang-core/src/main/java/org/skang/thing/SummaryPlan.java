package org.skang.thing;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.internal.Messages;
import org.skang.value.DatePeriod;
import org.skang.value.Type;

/** A {@link Summary} whose names have been found in its source. Its rows have the keys, the measures and the count. */
@Internal
public record SummaryPlan(List<Key> keys, List<Measure> measures) {
    private static final String COUNT = "count";

    private static final Storage READ_ONLY = new Storage() {
        @Override
        public boolean fillsIn() {
            return true;
        }

        @Override
        public @Nullable String refusal(Object value) {
            return null;
        }
    };

    /** What is worked out from a field. */
    public enum Aggregate {
        SUM,
        MIN,
        MAX,
        AVG;

        /** Whether it takes only numbers. */
        public boolean adds() {
            return this == SUM || this == AVG;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A field to group by, as it is or by its period. */
    public record Key(Stuff field, @Nullable DatePeriod period) {}

    /** One value that each group has. */
    public record Measure(Aggregate aggregate, Stuff field) {}

    /** Throws {@link IllegalArgumentException} for a field that is missing or unsuitable. */
    public static SummaryPlan of(Stuff source, Summary summary) {
        return new SummaryPlan(
                summary.groups.stream()
                        .map(name -> key(source, name))
                        .distinct()
                        .toList(),
                summary.measures.stream()
                        .map(each -> measure(each.getKey(), plain(source, each.getValue())))
                        .distinct()
                        .toList());
    }

    /** The source's fields that it reads. */
    public Stream<Stuff> fields() {
        return Stream.concat(keys.stream().map(Key::field), measures.stream().map(Measure::field));
    }

    /** The Stuff of the summary's rows. */
    Stuff describe(Stuff source) {
        Stuff own = StoreStuff.table(source.name());
        own.set("label", source.label());
        keys.forEach(key -> declare(own, key));
        measures.forEach(measure -> declare(own, measure));
        column(own, COUNT, new HashMap<>(Map.of("types", Type.INTEGER, "label", Messages.CORE.get("summary.count"))));
        return own;
    }

    private static Key key(Stuff source, String name) {
        int colon = name.lastIndexOf(':');
        if (colon < 0 || source.find(name) != null) {
            return new Key(plain(source, name), null);
        }
        Stuff field = plain(source, name.substring(0, colon).strip());
        if (field.type() != Type.DATE && field.type() != Type.DATETIME && !isUntyped(field)) {
            throw unsuitable(field, "periods");
        }
        return new Key(field, DatePeriod.named(name.substring(colon + 1).strip()));
    }

    private static Measure measure(Aggregate aggregate, Stuff field) {
        if (aggregate.adds() && !field.type().isNumeric() && !isUntyped(field)) {
            throw unsuitable(field, aggregate.toString());
        }
        return new Measure(aggregate, field);
    }

    private static Stuff plain(Stuff source, String name) {
        Stuff field = source.field(name);
        if (field.type().isContainer() || field.type() == Type.LIST || field.type() == Type.BYTES) {
            throw unsuitable(field, "summary");
        }
        return field;
    }

    private static boolean isUntyped(Stuff field) {
        return field.spec.types.contains(Type.ANY);
    }

    private static IllegalArgumentException unsuitable(Stuff field, String lacking) {
        return new IllegalArgumentException(
                "'" + field.name() + "' is of the type " + field.type() + ", and has no " + lacking);
    }

    private static void declare(Stuff own, Key key) {
        Stuff field = key.field;
        DatePeriod period = key.period;
        Map<String, Object> attributes = looks(field);
        if (period != null) {
            attributes.keySet().retainAll(field.type() == Type.DATE ? Set.of("label", "format") : Set.of("label"));
            attributes.putAll(Map.of("types", Type.DATE, "period", period.toString()));
            Stream.ofNullable(period.format()).forEach(format -> attributes.put("format", format));
        }
        boolean isFree = isFree(own, field.name());
        if (!isFree && period != null) {
            attributes.put("label", Messages.CORE.get("summary." + period, field.label()));
        }
        column(own, isFree ? field.name() : field.name() + "_" + (period == null ? "value" : period), attributes);
    }

    private static void declare(Stuff own, Measure measure) {
        Stuff field = measure.field;
        Map<String, Object> attributes = looks(field);
        if (measure.aggregate.adds()) {
            attributes.remove("link");
            attributes.put("types", field.type().isNumeric() ? field.type() : Type.DECIMAL);
        }
        if (measure.aggregate == Aggregate.AVG) {
            attributes.remove("scale");
            attributes.put("types", field.type() == Type.NUMBER ? Type.NUMBER : Type.DECIMAL);
            if (field.type() != Type.NUMBER) {
                attributes.putIfAbsent("format", "0." + "0".repeat(Math.max(2, field.spec.scale)));
            }
        }
        boolean keepsName = measure.aggregate == Aggregate.SUM && isFree(own, field.name());
        if (!keepsName) {
            attributes.put("label", Messages.CORE.get("summary." + measure.aggregate, field.label()));
        }
        column(own, keepsName ? field.name() : measure.aggregate + "_" + field.name(), attributes);
    }

    private static boolean isFree(Stuff own, String name) {
        return !name.equalsIgnoreCase(COUNT)
                && own.fields().stream().noneMatch(field -> field.name().equalsIgnoreCase(name));
    }

    private static Map<String, Object> looks(Stuff field) {
        Map<String, Object> attributes = new HashMap<>(field.spec.attributes);
        attributes.keySet().retainAll(Set.of("format", "scale"));
        attributes.putAll(Map.of("types", field.spec.typeNames(), "label", field.label()));
        Link link = field.link();
        // One part of a key of several does not name a row.
        if (link != null && !link.isComposite()) {
            attributes.put("link", link);
        }
        return attributes;
    }

    static void column(Stuff own, String name, Map<String, Object> attributes) {
        attributes.put("isReadOnly", true);
        StoreStuff.column(own, name, attributes, READ_ONLY);
    }
}
