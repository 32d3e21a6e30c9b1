/**
 * Charts and figures in windows.
 *
 * <p>{@code ChartWidgets} is loaded with the first widget of any kind, and loads nothing else until a chart or a figure is
 * made. A figure needs nothing of the reports. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.reportwidget.internal.chart;

import org.jspecify.annotations.NullMarked;
