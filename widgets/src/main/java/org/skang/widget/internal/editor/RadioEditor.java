package org.skang.widget.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import net.miginfocom.swing.MigLayout;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Choice;
import org.skang.thing.PendingKey;
import org.skang.value.Values;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** One button for each choice. The group is one Tab stop: arrows choose, and Delete chooses none. */
final class RadioEditor extends AbstractEditor {
    private static final int MOST_BUTTONS = 50;
    private static final int MOST_IN_A_LINE = 4;

    private final JPanel panel = new JPanel();
    private final List<JRadioButton> buttons = new ArrayList<>();
    private List<Choice> choices = List.of();
    private int chosen = -1;
    private boolean isEditable;

    RadioEditor(InputContext context) {
        super(context);
        panel.setFocusable(true);
        Map.of("LEFT", -1, "UP", -1, "RIGHT", 1, "DOWN", 1)
                .forEach((key, by) -> Keys.bind(
                        panel,
                        key,
                        this::canPick,
                        () -> pick(chosen < 0 ? 0 : Math.floorMod(chosen + by, choices.size()))));
        Keys.bind(panel, "SPACE", this::canPick, () -> pick(Math.max(0, chosen)));
        Keys.bind(panel, "DELETE", this::canPick, () -> context.pick(null));
        outline(false);
        Focus.listen(panel, new Focus.Listener() {
            @Override
            public void gained(boolean byMouse) {
                outline(true);
            }

            @Override
            public void lost() {
                outline(false);
            }
        });
    }

    @Override
    public JComponent component() {
        return panel;
    }

    @Override
    public JComponent focusTarget() {
        return panel;
    }

    @Override
    public Runnable read(@Nullable Object value) {
        List<Choice> offered = new ArrayList<>(Choices.matching(format, "", MOST_BUTTONS));
        if (value != null && !value.equals("") && indexOf(offered, value) < 0) {
            offered.add(new Choice(value, format.show(value)));
        }
        return () -> {
            if (!offered.equals(choices)) {
                offer(offered);
            }
            select(indexOf(offered, value));
        };
    }

    @Override
    public void blank() {
        select(-1);
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        isEditable = enabled && editable;
        panel.setEnabled(enabled);
        buttons.forEach(button -> button.setEnabled(isEditable));
    }

    @Override
    public String text() {
        return chosen < 0 ? "" : choices.get(chosen).name();
    }

    @Override
    public List<String> choices() {
        return Choices.names(format);
    }

    @Override
    public void choose(String name) {
        context.pick(name.isEmpty() ? null : Choices.named(format, name).key());
    }

    private void offer(List<Choice> offered) {
        choices = offered;
        buttons.clear();
        panel.removeAll();
        panel.setLayout(new MigLayout("insets 2, gap 12 2" + (offered.size() > MOST_IN_A_LINE ? ", wrap 2" : "")));
        for (Choice choice : offered) {
            int index = buttons.size();
            JRadioButton button = Texts.plain(new JRadioButton());
            button.setText(Texts.oneLine(choice.name(), 60));
            button.setFocusable(false);
            button.setEnabled(isEditable);
            button.addActionListener(event -> {
                Focus.request(panel);
                pick(index);
            });
            buttons.add(button);
            panel.add(button);
        }
        panel.revalidate();
    }

    private boolean canPick() {
        return isEditable && !choices.isEmpty();
    }

    private void pick(int index) {
        context.pick(choices.get(index).key());
        select(chosen);
    }

    private void select(int index) {
        chosen = index;
        for (int i = 0; i < buttons.size(); i++) {
            buttons.get(i).setSelected(i == index);
        }
    }

    private void outline(boolean hasFocus) {
        panel.setBorder(BorderFactory.createLineBorder(
                hasFocus ? Theme.accent() : panel.getBackground(), Theme.scale(1), true));
    }

    private static int indexOf(List<Choice> choices, @Nullable Object value) {
        return IntStream.range(0, choices.size())
                .filter(i -> Values.same(PendingKey.resolve(choices.get(i).key()), value))
                .findFirst()
                .orElse(-1);
    }
}
