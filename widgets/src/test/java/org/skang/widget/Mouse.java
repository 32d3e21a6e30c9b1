package org.skang.widget;

import java.awt.Component;
import java.awt.Point;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;

/** Sends mouse events to components that are laid out off screen. */
public final class Mouse {
    private Mouse() {}

    /** Presses, releases and clicks the left button. */
    public static void click(Component target, Point at, int count, int keys) {
        send(target, MouseEvent.MOUSE_PRESSED, at, count, keys | InputEvent.BUTTON1_DOWN_MASK);
        send(target, MouseEvent.MOUSE_RELEASED, at, count, keys);
        send(target, MouseEvent.MOUSE_CLICKED, at, count, keys);
    }

    /** Drags with the left button. */
    public static void drag(Component target, Point from, Point to) {
        send(target, MouseEvent.MOUSE_PRESSED, from, 1, InputEvent.BUTTON1_DOWN_MASK);
        send(target, MouseEvent.MOUSE_DRAGGED, to, 1, InputEvent.BUTTON1_DOWN_MASK);
        send(target, MouseEvent.MOUSE_RELEASED, to, 1, 0);
    }

    /** Sends one event of the left button. */
    public static void send(Component target, int id, Point at, int count, int modifiers) {
        target.dispatchEvent(
                new MouseEvent(target, id, 0, modifiers, at.x, at.y, at.x, at.y, count, false, MouseEvent.BUTTON1));
    }
}
