/**
 * The dialogs for conflicts and imports. Each is a {@code Presenter.Fields}, so a display shows it and a form test
 * fills it in. Neither is loaded until it is needed. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.dialog;

import org.jspecify.annotations.NullMarked;
