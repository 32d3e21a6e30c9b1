/**
 * Right-click menus. Each is built when it is asked for, so it costs nothing before and is never out of date. Off
 * screen the open menu is kept with its window, where form tests read it. Everything belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.menu;

import org.jspecify.annotations.NullMarked;
