package org.skang.lua;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.skang.lua.runtime.LuaText;

/** The arguments of a call from a script, counted from 1. A wrong one raises a message that names it. */
public final class Args {
    private final Bridge bridge;
    private final String function;
    private final Varargs values;

    Args(Bridge bridge, String function, Varargs values) {
        this.bridge = bridge;
        this.function = function;
        this.values = values;
    }

    /** How many there are. */
    public int count() {
        return values.narg();
    }

    /** Whether one is given and not nil. */
    public boolean has(int index) {
        return !values.isnil(index);
    }

    /** One, unconverted. */
    public LuaValue lua(int index) {
        return values.arg(index);
    }

    /** One, as a Java value. */
    public @Nullable Object value(int index) {
        return bridge.toJava(lua(index));
    }

    /** All from this one on, as Java values. */
    public List<@Nullable Object> from(int index) {
        return IntStream.rangeClosed(index, count()).mapToObj(this::value).toList();
    }

    /** A string, or a number as text. */
    public String text(int index) {
        return LuaText.toJava(checked(index, lua(index).isstring(), "string"));
    }

    /** As {@link #text}, or null. */
    public @Nullable String optionalText(int index) {
        return has(index) ? text(index) : null;
    }

    /** A number. */
    public double number(int index) {
        return checked(index, lua(index).type() == LuaValue.TNUMBER, "number").todouble();
    }

    /** A whole number. */
    public int integer(int index) {
        return checked(index, lua(index).isinttype(), "whole number").toint();
    }

    /** A table. */
    public LuaTable table(int index) {
        return checked(index, lua(index).istable(), "table").checktable();
    }

    /** A function. */
    public LuaValue function(int index) {
        return checked(index, lua(index).isfunction(), "function");
    }

    /** The Java object behind a proxy. {@code what} is its name for the script's author. */
    public <T> T model(int index, Class<T> kind, String what) {
        checked(index, kind.isInstance(value(index)), what);
        return kind.cast(requireNonNull(value(index)));
    }

    /** The first argument of a method. Without it, the likely cause is a dot where a colon belongs. */
    public <T> T self(Class<T> kind, String what) {
        if (!kind.isInstance(value(1))) {
            throw new IllegalArgumentException(
                    "call it with a colon: " + what + ":" + function + "(...), not " + what + "." + function + "(...)");
        }
        return kind.cast(requireNonNull(value(1)));
    }

    /** An exception to throw about one argument. */
    public IllegalArgumentException wrong(int index, String expected) {
        String got = index > count() ? "no value" : lua(index).typename();
        return new IllegalArgumentException(
                "bad argument #" + index + " to '" + function + "' (" + expected + " expected, got " + got + ")");
    }

    private LuaValue checked(int index, boolean isRight, String expected) {
        if (!isRight) {
            throw wrong(index, expected);
        }
        return lua(index);
    }
}
