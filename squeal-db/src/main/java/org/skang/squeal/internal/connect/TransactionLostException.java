package org.skang.squeal.internal.connect;

/**
 * The engine rolled back more than a savepoint: all of the transaction. It must reach the code that opened the
 * transaction, which then throws the reason.
 */
public final class TransactionLostException extends RuntimeException {
    final RuntimeException reason;

    /** Code that it passes through may throw one with a more telling reason in its place. */
    public TransactionLostException(RuntimeException reason) {
        super(reason);
        this.reason = reason instanceof TransactionLostException inner ? inner.reason : reason;
    }

    /** What to tell of. */
    public RuntimeException reason() {
        return reason;
    }
}
