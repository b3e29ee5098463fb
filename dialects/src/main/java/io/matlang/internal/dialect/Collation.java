package io.matlang.internal.dialect;

/**
 * How the texts of one column compare.
 *
 * @param conversion SQL around {@code {0}} that makes another column compare alike
 * @param exact whether only the same characters are equal
 */
public record Collation(String name, String conversion, boolean exact) {}
