/**
 * What a window edits, and saving it. {@code EditedData} finds the rows by walking the widget tree each time it is
 * asked. {@code WindowSaver} is the one place that writes them. {@code WriteTracker} reads again what a write may have
 * changed, and {@code FailureReporter} shows refusals. It all runs on the event thread, and waits there while the
 * windows repaint.
 */
@NullMarked
package org.skang.widget.internal.save;

import org.jspecify.annotations.NullMarked;
