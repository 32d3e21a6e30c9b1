package org.skang.widget.internal.grid;

import static java.util.Objects.requireNonNullElse;

import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skang.internal.UserFiles;
import org.skang.internal.persist.SettingsFile;
import org.skang.live.Reports;
import org.skang.value.Values;
import org.skang.widget.internal.screen.Presenter;
import org.skang.widget.internal.screen.Screen;

/** Keeps each grid's column order and widths in the user's settings. Tests and screenshots see none of it. */
final class ColumnSettings {
    private ColumnSettings() {}

    /** Field names in order, each with its width, or 0 where the user has not set one. */
    static Map<String, Integer> load(String key) {
        return isInUse() ? read(file(), key) : new LinkedHashMap<>();
    }

    static Map<String, Integer> read(SettingsFile file, String key) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        Object stored = file.read().get(key);
        for (Object item : stored == null ? List.of() : requireNonNullElse(Values.list(stored), List.of())) {
            String[] parts = item.toString().split(" ", 2);
            if (parts.length == 2 && parts[0].matches("\\d{1,4}")) {
                widths.put(parts[1], Integer.valueOf(parts[0]));
            }
        }
        return widths;
    }

    static void store(String key, Map<String, Integer> widths) {
        List<String> items = widths.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .toList();
        if (!isInUse()) {
            return;
        }
        try {
            file().update(Map.of(key, items));
        } catch (UncheckedIOException e) {
            Reports.warn(String.valueOf(e.getMessage()));
        }
    }

    private static boolean isInUse() {
        return Screen.presenter().displayMode() == Presenter.DisplayMode.FRAME;
    }

    private static SettingsFile file() {
        return new SettingsFile(UserFiles.settings().resolve("columns.json"));
    }
}
