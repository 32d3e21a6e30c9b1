package org.skang.widget.internal.layout;

import java.awt.Dimension;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JViewport;
import javax.swing.SwingUtilities;
import org.skang.live.Background;
import org.skang.widget.FieldWidget;
import org.skang.widget.internal.swing.Focus;
import org.skang.widget.internal.swing.Theme;

/** A form's fields: in as many columns as were asked for, or in fewer where so many would cut the fields short. */
public final class FormPanel extends JPanel {
    /** A text field that could be wider is still of use at this width. */
    private static final int USABLE_WIDTH = 170;

    private List<ChildLayout> children = List.of();
    private int most = 1;
    private int columns = 1;

    /** Shows these children in at most so many columns. */
    public void arrange(List<ChildLayout> shown, int mostColumns) {
        children = shown;
        most = mostColumns;
        columns = mostColumns;
        Layouts.stack(this, children, columns, 0);
    }

    @Override
    public void doLayout() {
        super.doLayout();
        if (fittingColumns() != columns) {
            // The height changes too, and the containers above are in the middle of their own layout.
            Background.later(this::reflow);
        }
    }

    private void reflow() {
        int fitting = fittingColumns();
        if (fitting != columns) {
            columns = fitting;
            Focus.keep(this, () -> Layouts.stack(this, children, columns, 0));
            revalidate();
            repaint();
        }
    }

    private int fittingColumns() {
        // The scroll pane's width and not the viewport's, or a scroll bar could come and go for ever.
        int room = SwingUtilities.getAncestorOfClass(JViewport.class, this) instanceof JViewport viewport
                ? viewport.getParent().getWidth()
                : 0;
        if (room <= 0 || !children.stream().allMatch(child -> child.widget().isBuilt())) {
            return columns;
        }
        int fitting = most;
        while (fitting > 1 && widthFor(fitting) > room) {
            fitting--;
        }
        return fitting;
    }

    private int widthFor(int count) {
        int[] captions = new int[count];
        int[] fields = new int[count];
        int at = 0;
        for (ChildLayout child : children) {
            at = child.isLarge() ? 0 : at;
            if (child.widget() instanceof FieldWidget input && input.component().isVisible()) {
                captions[at] = Math.max(captions[at], input.caption().getPreferredSize().width);
                fields[at] = Math.max(fields[at], child.isLarge() ? 0 : usableWidth(input.component()));
            }
            at = child.isLarge() ? 0 : (at + 1) % count;
        }
        int width = Theme.scale((3 * count - 2) * Theme.MARGIN);
        for (int i = 0; i < count; i++) {
            width += captions[i] + fields[i];
        }
        return width;
    }

    private static int usableWidth(JComponent field) {
        Dimension preferred = field.getPreferredSize();
        return Math.max(field.getMinimumSize().width, Math.min(preferred.width, Theme.scale(USABLE_WIDTH)));
    }
}
