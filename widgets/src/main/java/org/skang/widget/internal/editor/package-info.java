/**
 * The built-in inputs, which {@code StandardInputs} offers through the same interfaces as a plugin. An editor's class
 * is loaded when a field first needs it. Everything here belongs to the event thread. Choices are fetched, and images
 * decoded, in the background.
 */
@NullMarked
package org.skang.widget.internal.editor;

import org.jspecify.annotations.NullMarked;
