/**
 * A window's commands and keys, and the running of actions. Buttons read whether a command is enabled inside an
 * updater, so that test must not wait. A command runs as one undo step, and may wait for the database. The window is
 * seen only as a {@link org.skang.widget.WindowContext}. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.command;

import org.jspecify.annotations.NullMarked;
