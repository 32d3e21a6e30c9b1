package org.skang.module;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.persist.SettingsFile;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.thing.Parent;
import org.skang.thing.Place;
import org.skang.thing.Stuff;
import org.skang.value.Type;

/**
 * Keeps a module's {@code persist} Things in a file. Only what this run changes is written, so a value from the command
 * line does not stick, and two copies of a program do not undo each other's other settings.
 */
final class Persisted {
    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(1);

    private final SettingsFile file;
    private final Map<String, Place> places = new LinkedHashMap<>();
    private final Map<String, String> known = new LinkedHashMap<>();
    private final List<Subscription> watches = new ArrayList<>();
    private boolean saveIsDue;
    private boolean isInChange;
    private long nextSaveAt = System.nanoTime();

    Persisted(Parent module, Path file) {
        this.file = new SettingsFile(file);
        collect(module, "");
    }

    void restore() {
        Map<String, @Nullable Object> stored = places.isEmpty() ? Map.of() : file.read();
        places.forEach((path, place) -> {
            try {
                if (stored.containsKey(path)) {
                    place.set(stored.get(path));
                }
            } catch (IllegalArgumentException | IllegalStateException changedSince) {
                Reports.warn("the saved value of '" + path + "' no longer fits: " + changedSince.getMessage());
            }
        });
    }

    void follow() {
        places.forEach((path, place) -> {
            known.put(path, SettingsFile.fingerprint(place.get()));
            watches.add(place.parent().watch(place.field().name(), (now, before, parent) -> saveSoon()));
        });
    }

    /** Saves once more, since changes to a table's plain keys trigger no watcher. */
    void close() {
        watches.forEach(Subscription::cancel);
        Reports.guard(this::save);
    }

    void save() {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>();
        Map<String, String> now = new LinkedHashMap<>();
        places.forEach((path, place) -> {
            Object value = place.get();
            String fingerprint = SettingsFile.fingerprint(value);
            if (!fingerprint.equals(known.get(path))) {
                changed.put(path, value);
                now.put(path, fingerprint);
            }
        });
        if (!changed.isEmpty()) {
            file.update(changed);
            known.putAll(now);
        }
    }

    private void collect(Parent parent, String prefix) {
        for (Stuff field : parent.stuff().fields()) {
            if (field.is("isReadOnly")) {
                continue;
            }
            if (field.is("persist")) {
                places.put(prefix + field.name(), new Place(parent, field));
            } else if (field.type() == Type.TABLE && parent.get(field) instanceof Parent nested) {
                collect(nested, prefix + field.name() + ".");
            }
        }
    }

    private void saveSoon() {
        if (!saveIsDue) {
            saveIsDue = true;
            isInChange = true;
            try {
                Background.later(this::saveThrottled);
            } finally {
                isInChange = false;
            }
        }
    }

    /** With no event loop this runs inside each change, and a loop of changes must not write the file every time. */
    private void saveThrottled() {
        saveIsDue = false;
        if (isInChange && System.nanoTime() - nextSaveAt < 0) {
            return;
        }
        try {
            save();
        } finally {
            nextSaveAt = System.nanoTime() + SAVE_INTERVAL.toNanos();
        }
    }
}
