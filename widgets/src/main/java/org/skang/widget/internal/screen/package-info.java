/**
 * Where windows and dialogs go. {@code Screen} holds the one {@code Presenter} in force: for a display, for the
 * console, or for a form test. A question blocks its caller until it is answered. Everything here belongs to the event
 * thread.
 */
@NullMarked
package org.skang.widget.internal.screen;

import org.jspecify.annotations.NullMarked;
