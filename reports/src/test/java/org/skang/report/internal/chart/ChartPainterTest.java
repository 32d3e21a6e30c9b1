package org.skang.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skang.thing.Keyed;
import org.skang.thing.Rows;
import org.skang.value.Type;

class ChartPainterTest {
    private static final List<Number> AMOUNTS =
            List.of(0, 1, 7, -3, 0.004, 1234567.89, -1e18, 1e-200, 1e299, 1e308, Double.NaN);
    private static final List<String> LABELS =
            List.of("", "a", "Same", "Same", "two\nlines", "😀".repeat(300), "a long name ".repeat(9));

    private final BufferedImage image = new BufferedImage(600, 400, BufferedImage.TYPE_INT_RGB);
    private final Map<String, Rectangle2D> texts = new HashMap<>();
    private final ChartPainter painter = new ChartPainter(new Recorder(), ChartTheme.PAPER);

    @Test
    void barsAreAsLongAsTheirValues() {
        Keyed rows = rows(Type.STRING);
        rows.add(Map.of("name", "a", "amount", 40));
        rows.add(Map.of("name", "b", "amount", -10));
        List<Shape> strips = paint(ChartShape.BAR, rows, 600, 400);
        assertThat((double) barLength(strips.get(0)) / barLength(strips.get(1))).isBetween(3.9, 4.1);
        assertThat(texts).containsKeys("Title", "a", "b", "40", "-10");
    }

    @Test
    void aLineKeepsTheDistancesOfItsDates() {
        Keyed rows = rows(Type.DATE);
        IntStream.of(1, 2, 11).forEach(day -> rows.add(Map.of("name", LocalDate.of(2031, 1, day), "amount", day)));
        List<Shape> strips = paint(ChartShape.LINE, rows, 600, 400);
        assertThat(strips.get(0).getBounds2D().getWidth())
                .isLessThan(strips.get(2).getBounds2D().getWidth() / 2);
    }

    @Test
    void anyRowsAreDrawnWithTheirTextInBounds() {
        Random random = new Random(17);
        for (int round = 0; round < 300; round++) {
            Keyed rows = rows(Type.STRING);
            for (int i = random.nextInt(round % 10 == 0 ? 130 : 6); i > 0; i--) {
                Map<String, Object> values = new HashMap<>(Map.of("name", LABELS.get(random.nextInt(LABELS.size()))));
                if (random.nextInt(5) > 0) {
                    values.put("amount", AMOUNTS.get(random.nextInt(round % 2 == 0 ? 6 : AMOUNTS.size())));
                }
                rows.add(values);
            }
            ChartShape shape = List.of(ChartShape.values()).get(round % 3);
            paint(shape, rows, random.nextInt(60), random.nextInt(60));
            int width = 200 + random.nextInt(400);
            int height = 140 + random.nextInt(260);
            paint(shape, rows, width, height);
            Rectangle2D bounds = new Rectangle2D.Double(-3, -3, width + 6, height + 6);
            assertThat(texts)
                    .as("round %d", round)
                    .allSatisfy((text, place) ->
                            assertThat(bounds.contains(place)).as(text).isTrue());
        }
    }

    private static Keyed rows(Type name) {
        Keyed rows = new Keyed("sales");
        rows.stuff().declare("name", name);
        rows.stuff().declare("amount", Type.NUMBER);
        return rows;
    }

    private List<Shape> paint(ChartShape shape, Rows rows, int width, int height) {
        texts.clear();
        ChartData data = new ChartReader(new ChartSpec(shape, "name", List.of("amount")), rows).read();
        return painter.paint("Title", data, new Rectangle2D.Double(0, 0, width, height));
    }

    private long barLength(Shape strip) {
        int x = (int) strip.getBounds2D().getCenterX();
        return IntStream.range(0, image.getHeight())
                .filter(y -> image.getRGB(x, y) == ChartTheme.ON_LIGHT.get(0).getRGB())
                .count();
    }

    private final class Recorder implements ChartSurface {
        @Override
        public void shapes(Consumer<Graphics2D> drawing) {
            drawing.accept(image.createGraphics());
        }

        @Override
        public double width(String text, float size, boolean bold) {
            return text.length() * size / 2.0;
        }

        @Override
        public void text(String text, double x, double y, float size, boolean bold, Color color) {
            texts.put(text, new Rectangle2D.Double(x, y - size * 0.7, width(text, size, bold), size * 0.7));
        }
    }
}
