package org.skang.widget.internal.kind;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import org.jspecify.annotations.Nullable;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.internal.layout.ChildLayout;
import org.skang.widget.internal.layout.Layouts;
import org.skang.widget.internal.role.LayoutHint;
import org.skang.widget.internal.role.Restorable;
import org.skang.widget.internal.swing.Theme;

/** Children side by side, or with {@code vertical} one above another, with a divider to drag between them. */
final class Split extends Container implements Restorable {
    Split(String name) {
        super("split", name, "vertical", "ratio");
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    protected JComponent build() {
        JPanel panel = new JPanel(new BorderLayout());
        Layouts.arrange(
                this,
                () -> List.of(
                        holds("vertical"),
                        ratio(),
                        children().stream().map(child -> child.holds("visible")).toList()),
                children -> {
                    panel.removeAll();
                    List<ChildLayout> visible = children.stream()
                            .filter(child -> child.widget().holds("visible"))
                            .toList();
                    if (!visible.isEmpty()) {
                        panel.add(divide(visible, ratio()));
                    }
                });
        return panel;
    }

    /** Puts the first divider where it was, unless the two were asked to divide differently. */
    @Override
    public void restoreFrom(Widget earlier) {
        Pane theirs = pane(earlier);
        Pane own = pane(this);
        if (own != null && theirs != null) {
            own.divideLike(theirs);
        }
    }

    private static @Nullable Pane pane(Widget split) {
        return split.isBuilt()
                        && split.component().getComponentCount() > 0
                        && split.component().getComponent(0) instanceof Pane pane
                ? pane
                : null;
    }

    /** The first child's share of the room, or -1 to go by what the children need. */
    private double ratio() {
        return get("ratio") instanceof Number ratio ? Math.max(0, Math.min(1, ratio.doubleValue())) : -1;
    }

    private JComponent divide(List<ChildLayout> children, double ratio) {
        ChildLayout head = children.get(0);
        JComponent first = Layouts.alone(head, 0);
        if (children.size() == 1) {
            return first;
        }
        boolean isVertical = holds("vertical");
        int asked = isVertical ? head.bounds().height : head.bounds().width;
        List<ChildLayout> rest = children.subList(1, children.size());
        boolean isFirstFixed = !usesRoom(head);
        boolean isRestFixed = rest.stream().noneMatch(this::usesRoom);
        Fitted fitted = ratio >= 0 || asked > 0 || isFirstFixed == isRestFixed
                ? Fitted.NEITHER
                : isFirstFixed ? Fitted.FIRST : Fitted.SECOND;
        return new Pane(isVertical, first, divide(rest, -1), ratio, Theme.scale(asked), fitted);
    }

    /** Whether a child shows more when it gets more room in this split's direction. */
    private boolean usesRoom(ChildLayout child) {
        return holds("vertical") ? child.grows() : LayoutHint.of(child.widget()) != LayoutHint.SIDEBAR;
    }

    /** The part that gets the size it needs and no more, such as a form under a grid. */
    private enum Fitted {
        NEITHER,
        FIRST,
        SECOND
    }

    /** Keeps its divider at a share of the room, or at the size that one part asked for or needs, until it is dragged. */
    private static final class Pane extends JSplitPane {
        /** However much a fitted part needs, the other stays usable. */
        private static final double MOST_FITTED = 0.7;

        private final Fitted fitted;
        private final double ratio;
        private final int asked;
        private double share = -1;
        private int pixels;
        private int room;
        private int placedAt;

        Pane(boolean isVertical, JComponent first, JComponent second, double ratio, int asked, Fitted fitted) {
            super(isVertical ? VERTICAL_SPLIT : HORIZONTAL_SPLIT, true, first, second);
            this.fitted = fitted;
            this.ratio = ratio;
            this.asked = asked;
            pixels = asked;
            setBorder(null);
        }

        @Override
        public void doLayout() {
            int before = room;
            room = extent(getSize()) - getDividerSize();
            super.doLayout();
            if (room <= 0) {
                return;
            }
            if (room == before && getDividerLocation() != placedAt) {
                pixels = getDividerLocation();
                share = (double) pixels / room;
            } else if (room != before || (fitted != Fitted.NEITHER && share < 0)) {
                // Swing's own rounding drifts when a layout passes through another size and back.
                int wanted = withinMinimums(wantedLocation());
                if (wanted != getDividerLocation()) {
                    setDividerLocation(wanted);
                    super.doLayout();
                }
            }
            placedAt = getDividerLocation();
        }

        /** A part that is given less than it can shrink to is cut off. */
        private int withinMinimums(int location) {
            int most = room - extent(getRightComponent().getMinimumSize());
            return Math.max(extent(getLeftComponent().getMinimumSize()), Math.min(location, most));
        }

        private int wantedLocation() {
            if (asked > 0 || (fitted == Fitted.FIRST && share >= 0)) {
                return pixels;
            }
            if (share < 0 && fitted != Fitted.NEITHER) {
                Component part = fitted == Fitted.FIRST ? getLeftComponent() : getRightComponent();
                int needed = Math.min(extent(part.getPreferredSize()), (int) (MOST_FITTED * room));
                return fitted == Fitted.FIRST ? needed : room - needed;
            }
            if (share < 0) {
                share = ratio >= 0 ? ratio : naturalShare();
            }
            return (int) Math.round(share * room);
        }

        void divideLike(Pane other) {
            if (ratio == other.ratio
                    && fitted == other.fitted
                    && asked == other.asked
                    && getOrientation() == other.getOrientation()) {
                share = other.share;
                pixels = other.pixels;
            }
        }

        private double naturalShare() {
            double first = extent(getLeftComponent().getPreferredSize());
            double second = extent(getRightComponent().getPreferredSize());
            // The second part is usually the form, which suffers more from being squeezed than a list does.
            return first + second > room
                    ? Math.max(room - second, Math.min(0.4 * room, first)) / room
                    : first / (first + second);
        }

        private int extent(Dimension size) {
            return getOrientation() == VERTICAL_SPLIT ? size.height : size.width;
        }
    }
}
