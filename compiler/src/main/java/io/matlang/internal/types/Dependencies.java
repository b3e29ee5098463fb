package io.matlang.internal.types;

import java.util.SortedSet;

/** The declared names that an expression reads, directly or through plain views. */
public record Dependencies(SortedSet<String> matrices, SortedSet<String> sizes) {}
