package org.skang.widget.internal.window;

import org.skang.widget.Window;
import org.skang.widget.WindowDelegate;
import org.skang.widget.WindowDelegateFactory;

/** Gives each window its {@link WindowController}. */
public final class WindowControllerFactory implements WindowDelegateFactory {
    /** For {@link java.util.ServiceLoader}. */
    public WindowControllerFactory() {}

    @Override
    public WindowDelegate create(Window window) {
        return new WindowController(window);
    }
}
