package org.skang.widget.internal.role;

/** A widget that is useless with no rows or parent, so that its author is warned if it has none. */
public interface SourceDependent {
    /** Whether it needs them, as it is now set up. */
    boolean needsSource();
}
