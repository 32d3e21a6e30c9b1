package org.skang.reportwidget.internal.chart;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.ui.FlatUIUtils;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.ToolTipManager;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.chart.ChartData;
import org.skang.report.internal.chart.ChartPainter;
import org.skang.report.internal.chart.ChartSurface;
import org.skang.report.internal.chart.ChartTheme;
import org.skang.thing.Row;
import org.skang.widget.internal.swing.Keys;
import org.skang.widget.internal.swing.Texts;
import org.skang.widget.internal.swing.Theme;

/** Shows a chart, with a tooltip for each group. The arrow keys go from group to group. */
final class ChartView extends Card {
    private String title = "";
    private String help = "";
    private ChartData data = ChartData.loading();
    private boolean hasAction;
    private List<Shape> areas = List.of();
    private int selected = -1;
    private int hovered = -1;

    /** The action gets the row of the group that is clicked. */
    ChartView(Consumer<Row> action) {
        setPreferredSize(new Dimension(Theme.scale(420), Theme.scale(270)));
        setMinimumSize(new Dimension(Theme.scale(220), Theme.scale(190)));
        setStop(true);
        ToolTipManager.sharedInstance().registerComponent(this);
        Map.of("LEFT", -1, "UP", -1, "RIGHT", 1, "DOWN", 1)
                .forEach((key, step) -> Keys.bind(this, key, () -> move(selected + step)));
        Keys.bind(this, "HOME", () -> move(0));
        Keys.bind(this, "END", () -> move(Integer.MAX_VALUE));
        onAction(
                () -> hasAction && rowAt(Math.max(0, selected)) != null,
                point -> select(groupAt(point)),
                () -> action.accept(Objects.requireNonNull(rowAt(Math.max(0, selected)))));
        MouseAdapter pointer = new MouseAdapter() {
            @Override
            public void mouseMoved(MouseEvent event) {
                hover(groupAt(event.getPoint()));
            }

            @Override
            public void mouseExited(MouseEvent event) {
                hover(-1);
            }
        };
        addMouseListener(pointer);
        addMouseMotionListener(pointer);
    }

    ChartData data() {
        return data;
    }

    void describe(String newTitle, String name, String newHelp, boolean isActive) {
        title = newTitle;
        help = newHelp;
        hasAction = isActive;
        getAccessibleContext().setAccessibleName(name);
        repaint();
    }

    /** The selection stays with its row. */
    void setData(ChartData newData) {
        Row row = rowAt(selected);
        data = newData;
        areas = List.of();
        hovered = -1;
        select(IntStream.range(0, data.groups().size())
                .filter(i -> row != null && row.equals(rowAt(i)))
                .findFirst()
                .orElse(-1));
    }

    /** Every group and the note, each on a line. */
    String text() {
        return Stream.concat(data.groups().stream().map(data::describe), Stream.of(data.note()))
                .collect(Collectors.joining("\n"))
                .strip();
    }

    /** Returns whether there is such a group. */
    boolean select(int group) {
        selected = group;
        getAccessibleContext()
                .setAccessibleDescription(
                        group < 0 ? text() : data.describe(data.groups().get(group)));
        repaint();
        return group >= 0;
    }

    @Override
    public @Nullable String getToolTipText(MouseEvent event) {
        int group = groupAt(event.getPoint());
        return Texts.tip(group < 0 ? help : data.describe(data.groups().get(group)));
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        Graphics2D smooth = (Graphics2D) graphics.create();
        FlatUIUtils.setRenderingHints(smooth);
        ChartTheme theme = new ChartTheme(
                getBackground(),
                isEnabled() ? getForeground() : Theme.muted(),
                Theme.muted(),
                Theme.tint(getBackground(), getForeground(), 0.14f),
                FlatLaf.isLafDark() ? ChartTheme.ON_DARK : ChartTheme.ON_LIGHT,
                getFont().getSize2D() * 0.92f);
        // The keyboard brings up no tooltip, so the heading names the selected group.
        boolean showsSelection = hasFocus() && selected >= 0;
        String heading = showsSelection && !title.isEmpty()
                ? title + " · " + data.describe(data.groups().get(selected))
                : title;
        areas = new ChartPainter(new Surface(this, smooth), theme)
                .paint(heading, data, SwingUtilities.calculateInnerArea(this, null));
        if (hovered >= 0 && hovered < areas.size()) {
            smooth.setColor(new Color((getForeground().getRGB() & 0xFFFFFF) | 0x18000000, true));
            smooth.fill(areas.get(hovered));
        }
        if (showsSelection && selected < areas.size()) {
            smooth.setColor(getForeground());
            smooth.draw(areas.get(selected));
        }
        smooth.dispose();
    }

    private void move(int group) {
        select(Math.min(Math.max(0, group), data.groups().size() - 1));
    }

    private void hover(int group) {
        if (group != hovered) {
            hovered = group;
            setCursor(
                    isEnabled() && hasAction && rowAt(group) != null
                            ? Cursor.getPredefinedCursor(Cursor.HAND_CURSOR)
                            : null);
            repaint();
        }
    }

    private @Nullable Row rowAt(int group) {
        return group < 0 || group >= data.groups().size()
                ? null
                : data.groups().get(group).row();
    }

    private int groupAt(Point point) {
        return IntStream.range(0, areas.size())
                .filter(i -> areas.get(i).contains(point))
                .findFirst()
                .orElse(-1);
    }

    private record Surface(JComponent view, Graphics2D graphics) implements ChartSurface {
        @Override
        public void shapes(Consumer<Graphics2D> drawing) {
            Graphics2D own = (Graphics2D) graphics.create();
            drawing.accept(own);
            own.dispose();
        }

        @Override
        public double width(String text, float size, boolean bold) {
            return view.getFontMetrics(font(size, bold)).stringWidth(text);
        }

        @Override
        public void text(String text, double x, double y, float size, boolean bold, Color color) {
            graphics.setFont(font(size, bold));
            graphics.setColor(color);
            FlatUIUtils.drawString(view, graphics, text, (int) Math.round(x), (int) Math.round(y));
        }

        private Font font(float size, boolean bold) {
            return view.getFont().deriveFont(bold ? Font.BOLD : Font.PLAIN, (float) Math.round(size));
        }
    }
}
