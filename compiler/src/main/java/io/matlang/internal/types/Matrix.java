package io.matlang.internal.types;

import io.matlang.semiring.Semiring;

/** A declared matrix whose entries can be read from a table or a view. */
public record Matrix(String name, Shape shape, Semiring semiring, Storage storage) {}
