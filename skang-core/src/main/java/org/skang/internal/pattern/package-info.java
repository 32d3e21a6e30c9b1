/** Lua patterns, for validating users' text and for the {@code string} library. Independent of any Lua engine. */
@NullMarked
package org.skang.internal.pattern;

import org.jspecify.annotations.NullMarked;
