package org.skang.thing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.value.Type;
import org.skang.value.Unparsed;

/**
 * A field of the row that a link leads to, named as in {@code customer_id.city}. Its Stuff is made when it is first
 * named, and is one of the listed fields only once it has been declared.
 *
 * @param via the field that has the link
 * @param rest the name in the link's target, which may be a path in its turn
 */
@Internal
public record LinkPath(Stuff via, String rest) implements Computation {
    private static final List<String> BORROWED = List.of("format", "scale", "help", "notation", "widget");

    /** The path that a field is, or null. */
    public static @Nullable LinkPath of(Stuff field) {
        return field.spec.compute instanceof LinkPath path ? path : null;
    }

    /** Has searches and exports take in a path that is on screen. Any other field is left as it is. */
    public static void show(Stuff field) {
        if (field.owner != null && of(field) != null) {
            field.owner.fields.shownPaths.add(field);
        }
    }

    /** The fields that are listed, and then the paths that are on screen. */
    public static List<Stuff> searched(Stuff own) {
        return Stream.concat(own.fields().stream(), own.fields.shownPaths.stream())
                .distinct()
                .toList();
    }

    /** The field that it reads in the link's target, or null if there is none now. */
    public @Nullable Stuff end() {
        Stuff target = target();
        return target == null ? null : target.find(rest);
    }

    @Override
    public @Nullable Object compute(Parent parent) {
        Link link = via.link();
        Stuff end = end();
        if (link == null || end == null) {
            return null;
        }
        ServerFields store = link.target().stuff().fields.server;
        if (store != null) {
            store.trackChanges();
        }
        Row linked = parent instanceof Row row ? row.follow(via) : follow(link, parent.get(via));
        return linked == null || !linked.hasValue(end) ? null : linked.get(end);
    }

    /** The field for a name that is a path, or null. */
    static @Nullable Stuff find(Stuff own, String name) {
        LinkPath path = parse(own, name);
        Stuff end = path == null ? null : path.end();
        if (path == null || end == null || end.spec.type.isContainer() || end.spec.type == Type.FUNCTION) {
            return null;
        }
        LinkPath official = new LinkPath(path.via, end.name());
        return own.fields.paths.computeIfAbsent(official, any -> official.describe(own, end));
    }

    /** Throws the target's own error, which has its suggestion, if a name starts with a link. */
    static void explainMissing(Stuff own, String name) {
        LinkPath path = parse(own, name);
        Stuff target = path == null ? null : path.target();
        if (path != null && target != null) {
            target.field(path.rest);
        }
    }

    /** Whether a name leads through a link to a column that the user may not read. */
    static boolean isHidden(Stuff own, String name, boolean mustExist) {
        LinkPath path = parse(own, name);
        Stuff target = path == null ? null : path.target();
        return path != null && target != null && StoreStuff.hides(target, path.rest, mustExist);
    }

    /** The link's own name may have dots in it. */
    private static @Nullable LinkPath parse(Stuff own, String name) {
        for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
            Stuff via = own.fields.find(name.substring(0, dot), own.isRecord);
            if (via != null && via.spec.link != null && !via.spec.link.isMany() && of(via) == null) {
                return new LinkPath(via, name.substring(dot + 1));
            }
        }
        return null;
    }

    private static @Nullable Row follow(Link link, @Nullable Object key) {
        return key == null || key instanceof Unparsed ? null : link.follow(key);
    }

    private @Nullable Stuff target() {
        Link link = via.link();
        return link == null || link.isMany() ? null : link.target().stuff();
    }

    private Stuff describe(Stuff own, Stuff end) {
        Map<String, Object> attributes = new HashMap<>(end.spec.attributes);
        attributes.keySet().retainAll(BORROWED);
        attributes.put("types", end.spec.typeNames());
        attributes.put("label", via.label() + " " + end.label());
        attributes.put("isStub", true);
        if (end.spec.link != null && !end.spec.link.isComposite()) {
            attributes.put("link", end.spec.link);
        }
        return new Stuff(own, own.fields.nextSlot(), List.of(via.name() + "." + rest), new Spec(attributes, this));
    }
}
