package org.skang.squeal.internal.ddl;

/** H2's idioms. */
final class H2Idioms extends Idioms {
    H2Idioms(Ddl ddl) {
        super(ddl, "RANDOM_UUID()");
    }

    @Override
    boolean countsUnits() {
        return true;
    }

    @Override
    String exactly(String text) {
        return "STRINGTOUTF8(CAST(" + text + " AS VARCHAR))";
    }
}
