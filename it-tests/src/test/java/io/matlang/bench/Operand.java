package io.matlang.bench;

import java.util.List;
import java.util.stream.Stream;

/** The matrices that the workloads read. */
enum Operand {
  /** The graph. */
  A("A", "(n, n) OVER real"),
  /** The graph with its nodes shuffled. */
  B("B", "(n, n) OVER real"),
  /** The graph with a length on each edge. */
  D("D", "(n, n) OVER minplus"),
  /** A tall matrix: the graph with its columns folded onto 100. */
  T("T", "(n, k) OVER real"),
  /** A wide matrix with one entry in each column. */
  W("W", "(k, n) OVER real"),
  /** Four columns, with one entry in each row. */
  Z("Z", "(n, c) OVER real"),
  U("u", "(n, 1) OVER real"),
  V("v", "(n, 1) OVER real");

  private final String table;
  private final String type;

  Operand(String table, String type) {
    this.table = table;
    this.type = type;
  }

  /** Returns the operands that a program names. */
  static List<Operand> in(String program) {
    List<String> words = List.of(program.split("\\W+"));
    return Stream.of(values()).filter(operand -> words.contains(operand.table)).toList();
  }

  /** Returns its name in matlang and in SQL. */
  String table() {
    return table;
  }

  String declaration() {
    return table + " " + type;
  }
}
