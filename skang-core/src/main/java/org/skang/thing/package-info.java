/**
 * Things, the managed variables that live in a parent, and Stuff, which describes them.
 *
 * <p>A {@link org.skang.thing.Parent} is an array of values, and its {@link org.skang.thing.Stuff} gives each field a slot,
 * a type and rules. {@link org.skang.thing.Rows} are many parents that share one Stuff, held in memory by {@link
 * org.skang.thing.Keyed} or read from a store. An assignment converts and stores the value, records it for undo in {@link
 * org.skang.thing.History}, marks reactions stale, calls watchers, and then validates it. Formulas and rules are not
 * cached, and run each time they are asked for.
 *
 * <p>Nothing here is thread-safe. One thread owns a tree of Things: the event thread, if a window shows it.
 */
@NullMarked
package org.skang.thing;

import org.jspecify.annotations.NullMarked;
