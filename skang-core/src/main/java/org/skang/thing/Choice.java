package org.skang.thing;

/** A key that a link offers, with the name it is shown by. */
public record Choice(Object key, String name) {}
