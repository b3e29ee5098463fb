package io.matlang;

/**
 * One stored entry of a matrix.
 *
 * @param row a {@link Long} for a numbered size, else the user's own key
 * @param col likewise; 1 in a column vector
 * @param value a {@link Double}, {@link Long} or {@link Boolean}, by the semiring
 */
public record Entry(Object row, Object col, Object value) {}
