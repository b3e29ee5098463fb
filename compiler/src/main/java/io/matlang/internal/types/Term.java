package io.matlang.internal.types;

import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A typed expression, with every shorthand written out.
 *
 * <p>Named terms are shared, so terms form a DAG and are compared by identity.
 */
public final class Term {
  private final Node node;
  private final Shape shape;
  private final Semiring semiring;
  private final Span span;
  private final int depth;

  Term(Node node, Shape shape, Semiring semiring, Span span) {
    this.node = node;
    this.shape = shape;
    this.semiring = semiring;
    this.span = span;
    this.depth = 1 + operands().stream().mapToInt(operand -> operand.depth).max().orElse(0);
    if (depth > Limits.DEPTH) {
      throw Limits.tooDeep(span);
    }
  }

  public Node node() {
    return node;
  }

  public Shape shape() {
    return shape;
  }

  public Semiring semiring() {
    return semiring;
  }

  /** Returns the place of the operator, or of the whole term where there is none. */
  public Span span() {
    return span;
  }

  /** Returns the length of the longest path down to a leaf. */
  public int depth() {
    return depth;
  }

  public List<Term> operands() {
    if (node instanceof Boundary boundary) {
      return Stream.concat(Stream.of(boundary.operand()), boundary.lookups().stream()).toList();
    } else if (node instanceof Unary unary) {
      return List.of(unary.operand());
    }
    return node instanceof Binary binary ? List.of(binary.left(), binary.right()) : List.of();
  }

  /** Returns this term and every term inside it, each once. */
  public Set<Term> subterms() {
    Set<Term> seen = new LinkedHashSet<>();
    Deque<Term> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      Term next = open.pop();
      if (seen.add(next)) {
        open.addAll(next.operands());
      }
    }
    return seen;
  }

  /** Returns the stored matrices that it reads. */
  public Set<Matrix> matrices() {
    Set<Matrix> matrices = new LinkedHashSet<>();
    for (Term part : subterms()) {
      if (part.node instanceof Stored stored) {
        matrices.add(stored.matrix());
      }
    }
    return matrices;
  }

  /** The variable of a summation. Each one is distinct, whatever its name. */
  public static final class VectorVariable {
    private final Size size;

    VectorVariable(Size size) {
      this.size = size;
    }

    public Size size() {
      return size;
    }
  }

  /** The outermost operator. */
  public sealed interface Node {}

  /** An operator with one operand. */
  public sealed interface Unary extends Node {
    Term operand();
  }

  /** An operator with two operands. */
  public sealed interface Binary extends Node {
    Term left();

    Term right();
  }

  public record Stored(Matrix matrix) implements Node {}

  public record Scalar(Constant value) implements Node {}

  /** A one at every position of the shape. */
  public record Ones() implements Node {}

  public record Eye() implements Node {}

  /** The canonical vector that a summation has reached. */
  public record Basis(VectorVariable variable) implements Node {}

  /** The canonical vector of one key. */
  public record Unit(Constant key) implements Node {}

  /** The position of each key of a keyed size. */
  public record Ranks() implements Node {}

  public record Named(String name, Term operand) implements Unary {}

  public record Transpose(Term operand) implements Unary {}

  public record Summation(VectorVariable variable, Term operand) implements Unary {}

  public record Product(Term left, Term right) implements Binary {}

  /** A product whose left side is 1×1. */
  public record Scale(Term left, Term right) implements Binary {}

  public record Entrywise(Term left, Term right) implements Binary {}

  public record Addition(Term left, Term right) implements Binary {}

  /** Keeps the positions that pass a test which cannot fail, whatever their values. */
  public record Positions(Formula test, Term operand) implements Unary {}

  /**
   * An operator that needs the finished entries of its operand.
   *
   * @param lookups what its formula reads beside each entry; each has the operand's shape, or is a
   *     column, a row or a scalar that stretches to it
   */
  public record Boundary(EntryOperator operator, Term operand, List<Term> lookups)
      implements Unary {}
}
