package org.skang.live;

/** Something that {@code skang.on} and {@code skang.trigger} accept. */
public interface EventSource {
    /** Its handlers. */
    Events events();
}
