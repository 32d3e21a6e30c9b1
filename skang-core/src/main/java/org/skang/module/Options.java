package org.skang.module;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.value.LocaleText;
import org.skang.value.Type;

/** A command line that modules take their options from, one after another. Several may take the same option. */
final class Options {
    private static final Pattern OPTION = Pattern.compile("(?s)--?(\\p{L}[^=]*|_[^=]*)(?:=(.*))?");
    private static final Set<String> TRUTHS = Set.of("true", "false", "yes", "no", "on", "off");

    private final List<String> words;
    private final BitSet taken = new BitSet();
    private final BitSet values = new BitSet();
    private final Set<String> known = new LinkedHashSet<>();

    Options(List<String> arguments) {
        int end = arguments.indexOf("--");
        words = List.copyOf(end < 0 ? arguments : arguments.subList(0, end));
    }

    /** Sets the options that this module knows, and adds their last checks to the list. */
    void apply(Parent module, List<Runnable> checks) {
        Map<String, Place> places = Setting.of(module);
        places.keySet().forEach(name -> known.add(Help.spelling(name)));
        for (int i = 0; i < words.size(); i++) {
            Matcher option = OPTION.matcher(words.get(i));
            if (!values.get(i) && option.matches()) {
                take(places, Setting.unqualified(module, option.group(1)), option.group(2), i, checks);
            }
        }
    }

    boolean wantsHelp() {
        return untaken().anyMatch(word -> word.equals("--help") || word.equals("-h"));
    }

    void checkAllTaken() {
        untaken().findFirst().map(word -> word.replaceFirst("(?s)=.*", "")).ifPresent(option -> {
            throw new UsageException("unknown option " + option
                    + Names.nearest(option, known)
                            .map(near -> "; did you mean " + near + "?")
                            .orElse("; see --help"));
        });
    }

    private void take(
            Map<String, Place> places, String name, @Nullable String attached, int index, List<Runnable> checks) {
        Place place = find(places, name);
        String text = attached;
        if (place == null && name.startsWith("no-") && attached == null) {
            place = find(places, name.substring("no-".length()));
            place = place != null && place.field().type() == Type.BOOLEAN ? place : null;
            text = "false";
        }
        if (place == null) {
            return;
        }
        taken.set(index);
        String spelling = Help.spelling(name);
        checks.add(Setting.assign(
                place,
                text != null ? text : following(place, spelling, index),
                LocaleText.current(),
                problem -> new UsageException(spelling + ": " + problem)));
    }

    private String following(Place place, String spelling, int index) {
        String next = index + 1 < words.size() ? words.get(index + 1) : null;
        if (place.field().type() == Type.BOOLEAN && (next == null || !TRUTHS.contains(next))) {
            return "true";
        }
        if (next == null || next.startsWith("--")) {
            throw new UsageException(spelling + " needs a value");
        }
        values.set(index + 1);
        return next;
    }

    private static @Nullable Place find(Map<String, Place> places, String name) {
        return places.getOrDefault(name, places.get(name.replace('-', '_')));
    }

    private Stream<String> untaken() {
        return IntStream.range(0, words.size())
                .filter(i -> !taken.get(i) && !values.get(i))
                .mapToObj(words::get)
                .filter(word -> OPTION.matcher(word).matches());
    }
}
