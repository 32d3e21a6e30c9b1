package org.skang.module;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skang.internal.SettingsFile;
import org.skang.live.Background;
import org.skang.live.Reports;
import org.skang.live.Subscription;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;

/**
 * Keeps a module's {@code persist} Things in a file. Only what this run changes is written, so a value from the command
 * line does not stick, and two copies of a program do not undo each other's other settings.
 */
final class Persisted {
    private final Parent module;
    private final SettingsFile file;
    private final Map<Stuff, String> known = new LinkedHashMap<>();
    private final List<Subscription> watches = new ArrayList<>();
    private boolean saveIsDue;

    Persisted(Parent module, Path file) {
        this.module = module;
        this.file = new SettingsFile(file);
    }

    void restore() {
        List<Stuff> fields = fields();
        Map<String, @Nullable Object> stored = fields.isEmpty() ? Map.of() : file.read();
        for (Stuff field : fields) {
            try {
                if (stored.containsKey(field.name())) {
                    module.set(field, stored.get(field.name()));
                }
            } catch (IllegalArgumentException | IllegalStateException changedSince) {
                Reports.warn("the saved value of '" + field.name() + "' no longer fits: " + changedSince.getMessage());
            }
        }
    }

    void follow() {
        for (Stuff field : fields()) {
            known.put(field, SettingsFile.fingerprint(module.get(field)));
            watches.add(module.watch(field.name(), (now, before, parent) -> saveSoon()));
        }
    }

    /** Saves once more, since nothing tells of a change to a table's plain keys. */
    void close() {
        watches.forEach(Subscription::cancel);
        Reports.guard(this::save);
    }

    private List<Stuff> fields() {
        return module.stuff().fields().stream()
                .filter(field -> field.is("persist") && !field.is("isReadOnly"))
                .toList();
    }

    private void saveSoon() {
        if (!saveIsDue) {
            saveIsDue = true;
            Background.later(this::save);
        }
    }

    private void save() {
        saveIsDue = false;
        Map<String, @Nullable Object> changed = new LinkedHashMap<>();
        Map<Stuff, String> now = new LinkedHashMap<>();
        known.forEach((field, before) -> {
            Object value = module.get(field);
            now.put(field, SettingsFile.fingerprint(value));
            if (!before.equals(now.get(field))) {
                changed.put(field.name(), value);
            }
        });
        if (!changed.isEmpty()) {
            file.update(changed);
            known.putAll(now);
        }
    }
}
