/**
 * The implementation of {@link org.skang.widget.Window}. {@code WindowController} joins the parts, {@code WindowOpener}
 * decides where the content appears, and {@code WindowFrame} holds it there. A window waits up to 400 ms for its first
 * rows before it shows, since they decide its size. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.window;

import org.jspecify.annotations.NullMarked;
