package org.skang.widget.internal.kind;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.IsoText;
import org.skang.value.Values;
import org.skang.widget.Widget;
import org.skang.widget.internal.swing.SearchList;

/** A searchable list of names to go to. It edits no Thing, so commands go on meaning the rows beside it. */
final class ItemList extends Widget {
    ItemList(String name) {
        super("list", name, "choices", "notes");
    }

    @Override
    public void set(Stuff property, @Nullable Object value) {
        if (property.name().equals("choices") && value != null && Values.list(value) == null) {
            throw new IllegalArgumentException("choices of " + this + " must be an array");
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
        follow(updater -> {
            List<String> items = items();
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

    private List<String> items() {
        Object choices = get("choices");
        List<Object> items = choices == null ? null : Values.list(choices);
        return items == null ? List.of() : items.stream().map(IsoText::of).toList();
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
