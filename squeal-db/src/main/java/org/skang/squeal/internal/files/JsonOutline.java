package org.skang.squeal.internal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skang.format.SourceFile;
import org.skang.transfer.TransferException;

/** Where the rows could be in a JSON file that is one object: in one of its arrays of objects, or in the object itself. */
final class JsonOutline {
    /** The name by which the outer object is chosen. */
    static final String WHOLE = ".";

    private static final int DEEPEST = 4;
    private static final int MOST_ARRAYS = 200;
    private static final Pattern ROWS =
            Pattern.compile("(?i)data|rows|items|results?|records|features|values?|entries|hits|docs|list");
    private static final Pattern OF_A_RECORD = Pattern.compile("(?i)_?id|name|title");
    private static final Pattern OF_A_WRAPPER = Pattern.compile("(?i)count|page|next|offset|limit|meta|metadata");

    private final List<Place> arrays = new ArrayList<>();
    private final Place whole = new Place(List.of(), new LinkedHashSet<>());

    /** A place for rows, with the keys that lead to it and those that its objects have. */
    record Place(List<String> path, Set<String> keys) {
        String name() {
            return path.isEmpty() ? WHOLE : String.join(".", path);
        }
    }

    private JsonOutline() {}

    /** Reads all of the outer object. A file that is anything else has no arrays to choose from. */
    static JsonOutline read(JsonParser parser) throws IOException {
        JsonOutline outline = new JsonOutline();
        if (parser.nextToken() == JsonToken.START_OBJECT) {
            outline.readObject(parser, List.of());
            if (parser.nextToken() != null) {
                outline.arrays.clear();
            }
        }
        return outline;
    }

    /** The arrays, and then the outer object. */
    List<Place> places() {
        List<Place> all = new ArrayList<>(arrays);
        all.add(whole);
        return all;
    }

    /** The place that is asked for, or that names the most fields. Refuses if two are as likely. */
    Place choose(SourceFile file, @Nullable String asked) {
        List<String> names = places().stream().map(Place::name).toList();
        if (arrays.isEmpty()) {
            return whole;
        }
        if (asked != null) {
            return places().stream()
                    .filter(place -> place.name().equalsIgnoreCase(asked))
                    .findFirst()
                    .orElseThrow(
                            () -> TransferMessages.error("file.noSheet", file.name(), asked, String.join(", ", names)));
        }
        long most = places().stream()
                .mapToLong(place -> known(place.keys, file))
                .max()
                .orElse(0);
        List<Place> best = places().stream()
                .filter(place -> known(place.keys, file) == most)
                .toList();
        if (best.size() > 1) {
            List<Place> usual = best.stream()
                    .filter(place -> !place.path.isEmpty()
                            && ROWS.matcher(place.path.get(place.path.size() - 1))
                                    .matches())
                    .toList();
            boolean mayBeRecord = most > 0
                    || (whole.keys.stream().anyMatch(OF_A_RECORD.asMatchPredicate())
                            && whole.keys.stream().noneMatch(OF_A_WRAPPER.asMatchPredicate()));
            best = usual.size() == 1 && most == 0
                    ? usual
                    : best.stream()
                            .filter(place -> !place.path.isEmpty() || mayBeRecord)
                            .toList();
        }
        if (best.size() > 1) {
            String message = TransferMessages.get(
                    "json.which",
                    file.name(),
                    String.join(", ", arrays.stream().map(Place::name).toList()));
            throw new TransferException(message, new OpenChoice(names));
        }
        return best.get(0);
    }

    private static long known(Collection<String> keys, SourceFile file) {
        return keys.stream().filter(file::isFieldName).count();
    }

    private void readObject(JsonParser parser, List<String> path) throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            if (path.isEmpty() && whole.keys.size() < ReadLimits.COLUMNS) {
                whole.keys.add(key);
            }
            List<String> inner = new ArrayList<>(path);
            inner.add(key);
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT && inner.size() < DEEPEST) {
                readObject(parser, inner);
            } else if (value == JsonToken.START_ARRAY && arrays.size() < MOST_ARRAYS) {
                readArray(parser, inner);
            } else {
                parser.skipChildren();
            }
        }
    }

    private void readArray(JsonParser parser, List<String> path) throws IOException {
        Set<String> keys = new LinkedHashSet<>();
        for (JsonToken item = parser.nextToken(); item != JsonToken.END_ARRAY; item = parser.nextToken()) {
            if (item != JsonToken.START_OBJECT) {
                parser.skipChildren();
                continue;
            }
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                if (keys.size() < ReadLimits.COLUMNS) {
                    keys.add(key);
                }
                parser.nextToken();
                parser.skipChildren();
            }
        }
        if (!keys.isEmpty()) {
            arrays.add(new Place(path, keys));
        }
    }
}
