package org.skang.internal.pattern;

/** A sequence of characters, which are either bytes or code points. */
sealed interface Subject {
    int length();

    int at(int index);

    /** Part of a byte array, not copied. */
    final class Bytes implements Subject {
        private final byte[] bytes;
        private final int offset;
        private final int length;

        Bytes(byte[] bytes, int offset, int length) {
            this.bytes = bytes;
            this.offset = offset;
            this.length = length;
        }

        @Override
        public int length() {
            return length;
        }

        @Override
        public int at(int index) {
            return bytes[offset + index] & 0xff;
        }
    }

    /** Text in which a surrogate pair counts as one character. */
    final class CodePoints implements Subject {
        private final int[] codePoints;

        CodePoints(String text) {
            codePoints = text.codePoints().toArray();
        }

        @Override
        public int length() {
            return codePoints.length;
        }

        @Override
        public int at(int index) {
            return codePoints[index];
        }
    }
}
