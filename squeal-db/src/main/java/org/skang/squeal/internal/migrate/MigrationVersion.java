package org.skang.squeal.internal.migrate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A version such as 2 or 1.10. Its parts compare as numbers, and zeros at its end do not count. */
record MigrationVersion(List<BigInteger> parts) implements Comparable<MigrationVersion> {
    static MigrationVersion parse(String text) {
        List<BigInteger> parts = new ArrayList<>(
                Pattern.compile("[._]").splitAsStream(text).map(BigInteger::new).toList());
        while (parts.size() > 1 && parts.get(parts.size() - 1).signum() == 0) {
            parts.remove(parts.size() - 1);
        }
        return new MigrationVersion(List.copyOf(parts));
    }

    @Override
    public int compareTo(MigrationVersion other) {
        return Arrays.compare(parts.toArray(BigInteger[]::new), other.parts.toArray(BigInteger[]::new));
    }

    @Override
    public String toString() {
        return parts.stream().map(BigInteger::toString).collect(Collectors.joining("."));
    }
}
