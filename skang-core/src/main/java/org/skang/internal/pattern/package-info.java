/**
 * Lua patterns, for validating users' text and for the {@code string} library. Independent of any Lua engine.
 *
 * <p>A pattern is parsed once into a flat list of nodes, which is immutable and can be shared between threads. Each search
 * has its own matcher, which backtracks without recursion and calls a checkpoint so that a slow search can be stopped.
 */
@NullMarked
package org.skang.internal.pattern;

import org.jspecify.annotations.NullMarked;
