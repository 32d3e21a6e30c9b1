package org.skang.widget.internal.editor;

import com.formdev.flatlaf.FlatClientProperties;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Stuff;
import org.skang.value.Values;
import org.skang.widget.input.InputContext;
import org.skang.widget.internal.loop.Updater;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** A check box. A column's NULL shows as a dash, and Delete brings it back. */
final class CheckEditor extends AbstractEditor {
    private final JCheckBox box = Texts.plain(new JCheckBox());
    private @Nullable Object shown;
    private boolean isEditable;

    CheckEditor(InputContext context) {
        super(context);
        box.setBorder(Theme.padding(5, 0));
        box.addActionListener(event -> {
            if (isEditable) {
                context.pick(toggled(format, shown));
            }
            display(shown);
            Updater.flush();
        });
        Keys.bind(box, "DELETE", () -> isEditable, () -> context.pick(null));
    }

    /** The value after a click. A number column that is shown as a check box holds 0 or 1. */
    static Object toggled(Stuff field, @Nullable Object value) {
        return field.type().isNumeric() ? (Object) (isOn(value) ? 0L : 1L) : (Object) !isOn(value);
    }

    /** Makes a box show a value. One that is neither yes nor no appears beside it, as it is. */
    static void show(JCheckBox box, Stuff field, @Nullable Object value) {
        boolean isPlain = value instanceof Boolean || Values.same(value, 0L) || Values.same(value, 1L);
        boolean isUnknown = !isPlain && (value != null || field.isStored());
        box.setSelected(isOn(value));
        box.putClientProperty(
                FlatClientProperties.SELECTED_STATE,
                isUnknown ? FlatClientProperties.SELECTED_STATE_INDETERMINATE : null);
        box.setText(isPlain ? "" : field.show(value));
    }

    @Override
    public JComponent component() {
        return box;
    }

    @Override
    public JComponent focusTarget() {
        return box;
    }

    @Override
    public Runnable read(@Nullable Object value) {
        return () -> display(value);
    }

    @Override
    public void blank() {
        display(false);
    }

    @Override
    public void allow(boolean enabled, boolean editable) {
        isEditable = editable;
        box.setEnabled(enabled && editable);
    }

    @Override
    public String text() {
        return format.show(shown);
    }

    @Override
    public void click() {
        box.doClick(0);
    }

    private void display(@Nullable Object value) {
        shown = value;
        show(box, format, value);
        box.repaint();
    }

    private static boolean isOn(@Nullable Object value) {
        return Boolean.TRUE.equals(value) || Values.same(value, 1L);
    }
}
