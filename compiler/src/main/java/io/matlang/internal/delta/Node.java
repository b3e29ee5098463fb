package io.matlang.internal.delta;

import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A relation whose changes are computed. Nodes are shared, and compared by identity. */
public final class Node {
  /**
   * All that tells nodes apart.
   *
   * @param valued false if every value is one, and there are keys
   * @param adds whether rows with the same keys are added up to one entry
   */
  record Definition(
      Origin origin, List<Size> keys, Semiring semiring, boolean valued, boolean adds) {}

  private final int id;
  private final Definition definition;
  private final String description;
  private final Set<TableName> tables = new LinkedHashSet<>();

  Node(int id, Definition definition, String description) {
    this.id = id;
    this.definition = definition;
    this.description = description;
    if (origin() instanceof Origin.Table table && !table.isConstant()) {
      tables.add(table.matrix().storage().table());
    }
    origin().inputs().forEach(input -> tables.addAll(input.tables));
  }

  /** Returns a number that is greater than those of its inputs. */
  public int id() {
    return id;
  }

  public Origin origin() {
    return definition.origin();
  }

  public List<Size> keys() {
    return definition.keys();
  }

  public Semiring semiring() {
    return definition.semiring();
  }

  public boolean isValued() {
    return definition.valued();
  }

  public boolean adds() {
    return definition.adds();
  }

  public String description() {
    return description;
  }

  /** Returns the tables that it changes with. */
  public Set<TableName> tables() {
    return Collections.unmodifiableSet(tables);
  }
}
