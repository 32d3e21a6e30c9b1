package org.skang.widget.internal.grid;

import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.UserFiles;
import org.skang.internal.persist.SettingsFile;
import org.skang.live.Reports;
import org.skang.value.Values;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;

/**
 * Keeps each grid's column order and widths in {@code columns.json}. Its hidden and frozen columns and its named views
 * are in {@code views.json}. Tests and screenshots see none of it.
 */
final class ColumnSettings {
    private static final String COLUMNS = "columns.json";
    private static final String VIEWS = "views.json";

    private ColumnSettings() {}

    static ColumnChoices load(String key) {
        return isInUse() ? readChoices(file(VIEWS), key).withWidths(read(file(COLUMNS), key)) : ColumnChoices.NONE;
    }

    /** Field names in order, each with its width, or 0 where the user has not set one. */
    static Map<String, Integer> read(SettingsFile file, String key) {
        return decode(file.read().get(key));
    }

    static ColumnChoices readChoices(SettingsFile file, String key) {
        return ColumnChoices.decode(file.read().get("columns of " + key));
    }

    static void store(String key, ColumnChoices choices) {
        if (isInUse()) {
            try {
                file(COLUMNS).update(Map.of(key, encode(choices.widths())));
                file(VIEWS)
                        .update(Map.of(
                                "columns of " + key,
                                choices.withWidths(Map.of()).encode()));
            } catch (UncheckedIOException e) {
                Reports.warn(String.valueOf(e.getMessage()));
            }
        }
    }

    /** A grid's views by name, as they are stored. They are read each time, since another window may add some. */
    static Map<?, ?> loadViews(String key, Map<?, ?> offScreen) {
        return isInUse() ? readViews(file(VIEWS), key) : offScreen;
    }

    static Map<?, ?> readViews(SettingsFile file, String key) {
        return table(file.read().get("views of " + key));
    }

    /** Throws {@link UncheckedIOException}, since the user has asked for a view to be kept. */
    static void storeViews(String key, Map<String, Object> views) {
        if (isInUse()) {
            file(VIEWS).update(Map.of("views of " + key, views));
        }
    }

    static List<String> encode(Map<String, Integer> widths) {
        return widths.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .toList();
    }

    static Map<String, Integer> decode(@Nullable Object stored) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        for (Object item : list(stored)) {
            String[] parts = item.toString().split(" ", 2);
            if (parts.length == 2 && parts[0].matches("\\d{1,4}")) {
                widths.put(parts[1], Integer.valueOf(parts[0]));
            }
        }
        return widths;
    }

    /** A stored array. Anything else, which only an editor can have put there, counts as empty. */
    static List<?> list(@Nullable Object stored) {
        List<Object> items = stored == null ? null : Values.list(stored);
        return items == null ? List.of() : items;
    }

    /** As {@link #list}, for a table. */
    static Map<?, ?> table(@Nullable Object stored) {
        return stored instanceof Map<?, ?> table ? table : Map.of();
    }

    private static boolean isInUse() {
        return Screen.presenter().displayMode() == Presenter.DisplayMode.FRAME;
    }

    private static SettingsFile file(String name) {
        return new SettingsFile(UserFiles.settings().resolve(name));
    }
}
