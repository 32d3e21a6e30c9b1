/**
 * How windows use the event thread. An {@code Updater} refreshes components when the Things that it read change; the
 * refreshes of one event are batched. {@code InputGate} lets windows repaint, and holds input back, while a handler
 * waits or runs long. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.loop;

import org.jspecify.annotations.NullMarked;
