package org.skang.lua.runtime;

import java.util.function.BiPredicate;
import org.luaj.vm2.LuaValue;

/**
 * A stable sort that asks one question per comparison. The JDK's would need two for a script's "less than", and throws
 * if the answers are inconsistent.
 */
final class MergeSort {
    private MergeSort() {}

    static void sort(LuaValue[] items, BiPredicate<LuaValue, LuaValue> isLess) {
        sort(items.clone(), items, 0, items.length, isLess);
    }

    /** Both arrays hold the same items in the range; afterwards {@code target} holds them in order. */
    private static void sort(
            LuaValue[] spare, LuaValue[] target, int start, int end, BiPredicate<LuaValue, LuaValue> isLess) {
        if (end - start < 2) {
            return;
        }
        int middle = (start + end) >>> 1;
        sort(target, spare, start, middle, isLess);
        sort(target, spare, middle, end, isLess);
        int left = start;
        int right = middle;
        for (int i = start; i < end; i++) {
            boolean takesRight = left == middle || (right < end && isLess.test(spare[right], spare[left]));
            target[i] = takesRight ? spare[right++] : spare[left++];
        }
    }
}
