package org.skang.widget.internal.kind;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Values;
import org.skang.widget.Widget;
import org.skang.widget.internal.menu.TextMenu;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.swing.SearchList;

/** A searchable list of names to go to. It edits no Thing, so commands go on meaning the rows beside it. */
final class ItemList extends Widget implements LayoutHint.Hinted {
    ItemList(String name) {
        super("list", name, "choices", "notes");
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        if (property.name().equals("choices") && value != null && Values.list(value) == null) {
            throw new IllegalArgumentException("choices of " + this + " must be an array");
        }
        if (property.name().equals("choices")) {
            items(value);
        }
        super.set(property, value);
    }

    private SearchList view() {
        return (SearchList) component();
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    protected String shownText() {
        return view().text();
    }

    @Override
    protected void type(String text) {
        focus();
        view().type(text);
    }

    @Override
    protected void choose(String shown) {
        view().click(shown);
    }

    @Override
    protected JComponent build() {
        SearchList view = new SearchList(
                item -> context().session().act(() -> set("value", item)),
                () -> context().act(get("action"), this));
        TextMenu.installWithin(view);
        follow(updater -> {
            List<SearchList.Item> items = items(get("choices"));
            Map<String, String> notes = notes();
            String chosen = IsoText.of(get("value"));
            String label = label();
            String help = text("help");
            boolean enabled = isEnabled();
            return () -> {
                view.describe(label, help, enabled);
                view.offer(items, notes, chosen);
            };
        });
        return view;
    }

    private List<SearchList.Item> items(@Nullable Object choices) {
        List<Object> items = choices == null ? null : Values.list(choices);
        return items == null ? List.of() : items.stream().map(this::item).toList();
    }

    private SearchList.Item item(Object choice) {
        if (!(choice instanceof Map<?, ?> options)) {
            return new SearchList.Item(IsoText.of(choice), IsoText.of(choice), "");
        }
        if (!options.containsKey("value") || !Set.of("value", "label", "group").containsAll(options.keySet())) {
            throw new IllegalArgumentException(
                    "a choice of " + this + " that is a table has a value, and may have a label and a group");
        }
        String value = IsoText.of(options.get("value"));
        return new SearchList.Item(
                value,
                options.containsKey("label") ? IsoText.of(options.get("label")) : value,
                options.containsKey("group") ? IsoText.of(options.get("group")) : "");
    }

    @Override
    public LayoutHint layoutHint() {
        return LayoutHint.SIDEBAR;
    }

    private Map<String, String> notes() {
        Object notes = get("notes") instanceof Command function ? function.run(List.of()) : get("notes");
        return notes instanceof Map<?, ?> byItem
                ? byItem.entrySet().stream()
                        .collect(Collectors.toMap(
                                note -> IsoText.of(note.getKey()), note -> IsoText.of(note.getValue()), (a, b) -> a))
                : Map.of();
    }
}
