package io.matlang.internal.types;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers the instructions of one statement. */
final class Emitter {
  private final @Nullable Workspace workspace;

  /** A sequence for each binding of an earlier statement that needs one, in their order. */
  private final SortedMap<Integer, Sequence> roots = new TreeMap<>();

  private final List<Matrix> declared = new ArrayList<>();

  /** Without a workspace it refuses every instruction. */
  Emitter(@Nullable Workspace workspace) {
    this.workspace = workspace;
  }

  /** Returns the place for the instructions of what is checked in a scope. */
  Sequence sequence(Scope scope) {
    Sequence own = scope.sequence();
    return own != null ? own : roots.computeIfAbsent(scope.length(), unused -> new Sequence(false));
  }

  /** Returns the workspace, or says that something cannot stand where only a query can. */
  Workspace require(String what, Span place) {
    if (workspace == null) {
      throw Diagnostic.of(
              MatlangException.Kind.UNSUPPORTED,
              what + " is not one SELECT, so it cannot stand here")
          .at(place)
          .help(
              "run it as a MATLANG statement or in a script, or keep it in a MATERIALIZED MATRIX VIEW")
          .error();
    }
    return workspace;
  }

  Matrix declare(String name, Shape shape, Semiring semiring) {
    Matrix matrix = requireNonNull(workspace).declare(name, shape, semiring);
    declared.add(matrix);
    return matrix;
  }

  /** Returns the matrices that it has declared so far, in order. */
  List<Matrix> declared() {
    return Collections.unmodifiableList(declared);
  }

  /** Returns a term that an instruction can compute, as it cannot once for each round of a sum. */
  static Term closed(Term term) {
    Set<Term> parts = term.subterms();
    Set<Term.VectorVariable> bound = new HashSet<>();
    for (Term part : parts) {
      if (part.node() instanceof Term.Summation summation) {
        bound.add(summation.variable());
      }
    }
    for (Term part : parts) {
      if (part.node() instanceof Term.Basis basis && !bound.contains(basis.variable())) {
        throw Diagnostic.type(
                "a loop or an if cannot read the variable of a sum around it", part.span())
            .help("add up in a loop: for v in S { ... }")
            .error();
      }
    }
    return term;
  }

  List<Instruction> build() {
    return DeepStack.call(
        roots.isEmpty() ? 0 : declared.size(),
        () -> roots.values().stream().flatMap(root -> root.build().stream()).toList());
  }
}
