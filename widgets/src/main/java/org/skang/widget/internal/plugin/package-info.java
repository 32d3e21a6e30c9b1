/**
 * Loading the providers of widgets and inputs. Each extension point scans the class path once, on the first thread that
 * uses it, and the results are immutable.
 */
@NullMarked
package org.skang.widget.internal.plugin;

import org.jspecify.annotations.NullMarked;
