/**
 * The state of editing, which forms and grids share. Each window has one {@code EditSession}, with at most one open
 * {@code FieldEdit} and a {@code ProblemTracker} that decides when a problem is shown. {@code InputKinds} chooses a
 * field's input, and {@code Permissions} says what may change and why not.
 * A keystroke costs one assignment and that field's rules. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.edit;

import org.jspecify.annotations.NullMarked;
