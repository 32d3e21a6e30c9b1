package org.skang.widget;

import org.skang.internal.Internal;

/** Found by {@link java.util.ServiceLoader}, so that this package does not depend on the packages that implement it. */
@Internal
public interface WindowDelegateFactory {
    /** The implementation for a window that is being constructed. */
    WindowDelegate create(Window window);
}
