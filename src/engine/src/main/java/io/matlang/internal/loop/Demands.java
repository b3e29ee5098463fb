package io.matlang.internal.loop;

import io.matlang.internal.placement.Demand;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the queries of a program as it is compiled, so that they can be placed together. */
final class Demands {
  private final List<Demand> all = new ArrayList<>();

  /** What a loop's next round calls each matrix that a round leaves. */
  private final Map<Matrix, Matrix> carriedAs = new HashMap<>();

  Demands(List<Instruction> program) {
    program.stream()
        .flatMap(Instruction::flattened)
        .forEach(
            instruction -> {
              if (instruction instanceof Instruction.Repeat repeat) {
                repeat.states().forEach(state -> carriedAs.put(state.after(), state.before()));
              }
            });
  }

  /** Notes a query whose result is stored in a target or, without one, read. */
  void add(CompiledQuery query, double runs, @Nullable Matrix target, boolean incremental) {
    List<Matrix> targets = Stream.iterate(target, Objects::nonNull, carriedAs::get).toList();
    all.add(new Demand(query, runs, targets, incremental));
  }

  List<Demand> all() {
    return all;
  }
}
