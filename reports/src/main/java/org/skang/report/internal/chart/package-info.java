/**
 * Charts, for windows and for paper alike.
 *
 * <p>A {@code ChartReader} turns rows into a bounded {@code ChartData}, on the thread that owns the rows. A
 * {@code ChartPainter} draws that on a {@code ChartSurface}. JFreeChart draws the bars, lines and slices. All text goes
 * through the surface, so a report sets it in its own embedded fonts.
 */
@NullMarked
package org.skang.report.internal.chart;

import org.jspecify.annotations.NullMarked;
