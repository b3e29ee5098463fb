package io.matlang.internal.types;

import java.util.List;

/** Instructions, and a term that reads what they leave. A plain expression has no instruction. */
public record Program(List<Instruction> instructions, Term result) {}
