package io.matlang.bench;

import java.math.BigDecimal;

/** The range in which a ratio should lie. */
record Target(double least, double most) {
  static Target atMost(double most) {
    return new Target(0, most);
  }

  static Target atLeast(double least) {
    return new Target(least, Double.POSITIVE_INFINITY);
  }

  /** Returns the ratio as a table cell, which says so unless the target is certainly met. */
  String judge(Ratio ratio) {
    if (!ratio.isKnown() || (ratio.low() >= least && ratio.high() <= most)) {
      return ratio.cell();
    }
    boolean missed = ratio.high() < least || ratio.low() > most;
    return missed ? "**" + ratio.cell() + " missed**" : ratio.cell() + " undecided";
  }

  @Override
  public String toString() {
    return (least == 0 ? "≤ " : "≥ ")
        + BigDecimal.valueOf(least == 0 ? most : least).stripTrailingZeros().toPlainString();
  }
}
