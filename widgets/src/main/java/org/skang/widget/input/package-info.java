/**
 * The extension point for inputs. An {@link org.skang.widget.input.InputProvider} offers {@link
 * org.skang.widget.input.InputKind}s, and a kind makes an {@link org.skang.widget.input.InputEditor} for each form
 * field and each open grid cell. The editor sends changes to its {@link org.skang.widget.input.InputContext}, which
 * does the writing, validation and undo. The built-in inputs use these same interfaces.
 *
 * <p>Every method is called on Swing's event thread, and must not wait.
 */
@NullMarked
package org.skang.widget.input;

import org.jspecify.annotations.NullMarked;
