package org.skang.squeal.internal.transfer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.skang.thing.Choice;
import org.skang.thing.Link;
import org.skang.thing.Stuff;
import org.skang.value.Folding;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Values;

/** The names that export writes for one field's links. One that import would take for another row gets its key: Ann #7. */
final class LinkNames {
    private static final int MOST_HELD = 50_000;

    private final Stuff field;
    private final Link link;
    private final Executor owner;
    private final Map<Object, String> listed = new HashMap<>();
    private final Map<Object, Object> written = new HashMap<>();

    /** By name: the key that has it, or this if several do. */
    private final Map<String, Object> keys = new HashMap<>();

    /** Made on the thread that owns the Things, which {@code owner} reaches from the one that asks for names. */
    LinkNames(Stuff field, Link link, Executor owner) {
        this.field = field;
        this.link = link;
        this.owner = owner;
        for (Choice choice : link.isMany() ? List.<Choice>of() : link.choices("", MOST_HELD)) {
            String mark = mark(choice.key());
            String name = choice.name().endsWith(mark) ? link.nameOf(choice.key()) : choice.name();
            listed.put(Values.hashKey(choice.key()), name);
            keys.merge(Folding.fold(name.strip()), Values.hashKey(choice.key()), (one, other) -> this);
        }
    }

    /** The name, or the key itself if it has none. */
    Object of(Object key) {
        if (written.size() > MOST_HELD) {
            written.clear();
        }
        return written.computeIfAbsent(key, this::find);
    }

    private Object find(Object key) {
        Object own = Values.hashKey(key);
        String[] found = {listed.get(own)};
        if (found[0] == null) {
            owner.execute(() -> found[0] = field.show(key));
        }
        String name = found[0];
        if (name.isBlank() || name.equals(IsoText.of(key))) {
            return key;
        }
        boolean looksLikeKey = field.type() == Type.STRING
                ? listed.containsKey(Values.hashKey(name))
                : field.type().fit(name.strip()) != null;
        boolean isShared = !own.equals(keys.getOrDefault(Folding.fold(name.strip()), own));
        return !link.isMany() && (looksLikeKey || isShared) ? name + mark(key) : name;
    }

    private static String mark(Object key) {
        return " #" + IsoText.of(key);
    }
}
