package org.skang.widget;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import org.skang.widget.internal.Look;

/** Children side by side, or with {@code vertical} one above another, with a divider to drag between them. */
final class Split extends Container {
    Split(String name) {
        super("split", name, "vertical", "ratio");
    }

    @Override
    boolean grows() {
        return true;
    }

    @Override
    JComponent build() {
        JPanel panel = new JPanel(new BorderLayout());
        arrange(
                () -> List.of(
                        holds("vertical"),
                        ratio(),
                        children().stream().map(child -> child.holds("visible")).toList()),
                children -> {
                    panel.removeAll();
                    List<Placing> visible = children.stream()
                            .filter(child -> child.widget().holds("visible"))
                            .toList();
                    if (!visible.isEmpty()) {
                        panel.add(divide(visible, ratio()));
                    }
                });
        return panel;
    }

    /** The first child's share of the room, or -1 to go by what the children need. */
    private double ratio() {
        return get("ratio") instanceof Number ratio ? Math.max(0, Math.min(1, ratio.doubleValue())) : -1;
    }

    private JComponent divide(List<Placing> children, double ratio) {
        Placing head = children.get(0);
        JComponent first = Layouts.alone(head, 0);
        if (children.size() == 1) {
            return first;
        }
        boolean isVertical = holds("vertical");
        int asked = isVertical ? head.bounds().height : head.bounds().width;
        return new Pane(isVertical, first, divide(children.subList(1, children.size()), -1), ratio, Look.scale(asked));
    }

    /** Places its divider once it knows its size. */
    private static final class Pane extends JSplitPane {
        private final double ratio;
        private final int asked;
        private boolean isPlaced;

        Pane(boolean isVertical, JComponent first, JComponent second, double ratio, int asked) {
            super(isVertical ? VERTICAL_SPLIT : HORIZONTAL_SPLIT, true, first, second);
            this.ratio = ratio;
            this.asked = asked;
            setBorder(null);
            setResizeWeight(asked > 0 ? 0 : ratio < 0 ? 0.5 : ratio);
        }

        @Override
        public void doLayout() {
            int room = extent(getSize()) - getDividerSize();
            if (!isPlaced && room > 0) {
                isPlaced = true;
                double first = extent(getLeftComponent().getPreferredSize());
                double second = extent(getRightComponent().getPreferredSize());
                // The second part is usually the form, which suffers more from being squeezed than a list does.
                double natural = first + second > room
                        ? Math.max(room - second, Math.min(0.4 * room, first))
                        : room * first / (first + second);
                super.doLayout();
                setDividerLocation((int) (asked > 0 ? asked : ratio < 0 ? natural : room * ratio));
            }
            super.doLayout();
        }

        private int extent(Dimension size) {
            return getOrientation() == VERTICAL_SPLIT ? size.height : size.width;
        }
    }
}
