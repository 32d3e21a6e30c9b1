package org.skang.widget.internal.grid;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.widget.internal.menu.Menus;
import org.skang.widget.internal.swing.Texts;

/** Saves, shows and deletes a grid's named views. */
final class NamedViews {
    private final GridView grid;
    private final GridTable table;
    private final GridView.Host host;
    private Map<String, Object> latest = Map.of();
    private String lastName = "";

    NamedViews(GridView grid, GridView.Host host) {
        this.grid = grid;
        this.host = host;
        table = grid.table;
    }

    /** Adds the views, and what can be done with them. */
    JPopupMenu fill(JPopupMenu menu) {
        Map<String, Object> views = load();
        views.forEach((name, stored) -> menu.add(item(name, () -> show(name, stored))));
        if (!views.isEmpty()) {
            menu.addSeparator();
        }
        menu.add(item(Texts.get("grid.view.save"), this::save));
        menu.add(Menus.submenu(
                Texts.get("grid.view.delete"),
                views.keySet().stream()
                        .map(name -> item(name, () -> delete(name)))
                        .toList()));
        menu.add(item(Texts.get("grid.view.reset"), () -> {
            lastName = "";
            table.columns.choose(ColumnChoices.NONE);
            Rows rows = table.model.rows();
            rows.browse(View.ALL.withOrder(rows.programOrder()));
        }));
        return menu;
    }

    private JMenuItem item(String label, Runnable action) {
        return Menus.item(label, "", table.model.setup().rows() != null, () -> table.session.act(action));
    }

    private void save() {
        String answer = host.ask(Texts.get("grid.view.name"), lastName);
        String name = answer == null ? "" : answer.strip();
        if (name.isEmpty()) {
            table.session.inform(Texts.get("grid.view.unnamed"));
            return;
        }
        Map<String, Object> views = load();
        Object earlier = views.put(
                name,
                SavedView.encode(table.columns.choices(), table.model.rows().view()));
        store(views);
        lastName = name;
        table.session.inform(Texts.get(earlier == null ? "grid.view.saved" : "grid.view.replaced", name));
    }

    private void show(String name, Object stored) {
        SavedView saved = SavedView.decode(stored, this::queryable);
        table.columns.choose(saved.columns());
        if (saved.view().narrows()) {
            grid.offerFilters(true);
        }
        table.model.rows().browse(saved.view());
        lastName = name;
        if (saved.missing().isEmpty()) {
            table.session.inform(Texts.get("grid.view.shown", name));
        } else {
            table.session.showError(Texts.get("grid.view.partial", name, String.join(", ", saved.missing())));
        }
    }

    private void delete(String name) {
        Map<String, Object> views = load();
        views.remove(name);
        store(views);
        table.session.inform(Texts.get("grid.view.deleted", name));
    }

    private @Nullable Stuff queryable(String name) {
        Rows rows = table.model.rows();
        return Stream.concat(table.model.setup().fields().stream(), rows.stuff().fields().stream())
                .filter(field -> field.name().equals(name) && rows.canQuery(field))
                .findFirst()
                .orElse(null);
    }

    private Map<String, Object> load() {
        Map<String, Object> views = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        ColumnSettings.loadViews(table.model.setup().settingsKey(), latest)
                .forEach((name, view) -> views.put(name.toString(), view));
        return views;
    }

    private void store(Map<String, Object> views) {
        ColumnSettings.storeViews(table.model.setup().settingsKey(), views);
        latest = views;
    }
}
