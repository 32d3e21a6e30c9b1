/** Things, the managed variables that live in a parent, and Stuff, which describes them. */
@NullMarked
package org.skang.thing;

import org.jspecify.annotations.NullMarked;
