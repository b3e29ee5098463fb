package io.matlang;

/**
 * The result of a statement that returns no data.
 *
 * @param updateCount the number of entries or rows written, or 0 for a declaration
 */
public record Done(long updateCount) implements Result {}
