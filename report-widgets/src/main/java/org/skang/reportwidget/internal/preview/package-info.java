/**
 * The preview window. It is an ordinary window of widgets and commands, so form tests drive it like any other.
 *
 * <p>The pages scroll as one strip. Painting never waits: it asks for the tiles that are in view, and those are drawn
 * in the background at the screen's own resolution. Only they and a few more are kept, whatever the zoom and the number
 * of pages. All but the drawing belongs to the event thread.
 */
@NullMarked
package org.skang.reportwidget.internal.preview;

import org.jspecify.annotations.NullMarked;
