package org.skang.report.internal.chart;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chart's colours and size of text. The palettes are Okabe and Ito's, which colour-blind people can tell apart.
 *
 * @param size the size of text, which all spacing follows
 */
public record ChartTheme(Color background, Color text, Color muted, Color line, List<Color> palette, float size) {
    /** For a light background. */
    public static final List<Color> ON_LIGHT =
            colors(0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442, 0x8C9096);

    /** For a dark background. */
    public static final List<Color> ON_DARK =
            colors(0x56B4E9, 0xE69F00, 0x009E73, 0xCC79A7, 0xF0E442, 0xD55E00, 0x0072B2, 0xB8BCC2);

    /** For reports, in points. */
    public static final ChartTheme PAPER =
            new ChartTheme(Color.WHITE, new Color(0x1F2328), new Color(0x595F66), new Color(0xD8DBDF), ON_LIGHT, 8.5f);

    /** How many colours a palette has. The last is grey, for a pie's small slices together. */
    static final int COLORS = 8;

    private static List<Color> colors(int... rgb) {
        return IntStream.of(rgb).mapToObj(Color::new).toList();
    }
}
