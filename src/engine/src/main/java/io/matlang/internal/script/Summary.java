package io.matlang.internal.script;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Sets;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What the reviewer of a script needs to know first. */
final class Summary {
  private final Migration migration;
  private final Dialect dialect;
  private final Set<TableName> triggersAdded = new LinkedHashSet<>();
  private final Set<TableName> triggersDropped = new LinkedHashSet<>();
  private final Set<Addition.Type> types = EnumSet.noneOf(Addition.Type.class);
  private final List<String> notes;

  Summary(Migration migration, Dialect dialect, List<String> notes) {
    this.migration = migration;
    this.dialect = dialect;
    this.notes = new ArrayList<>(notes);
  }

  void adds(Declaration declaration) {
    count(declaration, triggersAdded);
  }

  void drops(Declaration declaration) {
    count(declaration, triggersDropped);
  }

  private void count(Declaration declaration, Set<TableName> watched) {
    for (Declaration.Part part : declaration.objects()) {
      types.add(part.kind());
      if (part.kind() == Addition.Type.TRIGGER) {
        Optional.ofNullable(part.on()).ifPresent(watched::add);
      }
    }
  }

  void note(String note) {
    notes.add(note);
  }

  /** Returns the lines, given the schema that the script leaves. */
  List<String> lines(Schema schema) {
    List<String> lines = new ArrayList<>();
    List<Declaration> changed =
        migration.with(
            Migration.Fate.REBUILT, Migration.Fate.CARRIED_OVER, Migration.Fate.RECORDED);
    lines.add("Creates: " + list(migration.with(Migration.Fate.CREATED), Declaration::describe));
    if (!changed.isEmpty()) {
      lines.add("Changes: " + list(changed, Declaration::describe));
      List<TableName> remade =
          migration.with(Migration.Fate.REBUILT, Migration.Fate.CARRIED_OVER).stream()
              .flatMap(each -> each.ownTable().stream())
              .toList();
      if (!remade.isEmpty()) {
        lines.add("Made again, without their grants: " + tables(remade));
      }
    }
    lines.add("Drops: " + list(migration.with(Migration.Fate.DROPPED), Declaration::describe));
    if (!migration.losses().isEmpty()) {
      lines.add("LOSES STORED ENTRIES: " + String.join("; ", migration.losses()));
    }
    lines.add(
        "Triggers: "
            + (triggersAdded.isEmpty() ? "adds none" : "adds some to " + tables(triggersAdded))
            + (triggersDropped.isEmpty() ? "" : "; drops some from " + tables(triggersDropped)));
    lines.add("Locks: " + locks());
    lines.add("Rights: " + rights(schema));
    lines.addAll(notes);
    return lines;
  }

  private String locks() {
    List<String> locks = new ArrayList<>();
    boolean atomic = dialect.supports(Capability.TRANSACTIONAL_DDL);
    String until =
        atomic ? " until it commits" : " while each trigger waits for their open transactions";
    if (!triggersAdded.isEmpty()) {
      locks.add(
          "writers of "
              + tables(triggersAdded)
              + " wait"
              + until
              + (atomic ? "" : ", and above READ COMMITTED while a view is filled"));
    }
    if (!triggersDropped.isEmpty()) {
      locks.add("readers and writers of " + tables(triggersDropped) + " wait" + until);
    }
    locks.add("the catalog, and what it creates and drops");
    return String.join("; ", locks);
  }

  private String rights(Schema schema) {
    List<String> rights =
        new ArrayList<>(List.of("CREATE in the schema", "changing the catalog's rows"));
    List<String> incoming =
        migration.with(Migration.Fate.CREATED, Migration.Fate.REBUILT).stream()
            .filter(each -> each.ownTable().isPresent())
            .map(Declaration::name)
            .toList();
    List<TableName> read =
        schema.closure(incoming).stream()
            .filter(each -> each.ownTable().isEmpty())
            .flatMap(each -> each.table().stream())
            .distinct()
            .toList();
    if (!read.isEmpty()) {
      rights.add("SELECT on " + tables(read));
    }
    Set<TableName> watched = Sets.union(triggersAdded, triggersDropped);
    if (!watched.isEmpty()) {
      rights.add(dialect.triggers().orElseThrow().rightToWatch() + " " + tables(watched));
    }
    if (types.contains(Addition.Type.PROCEDURE)) {
      rights.add("creating procedures and temporary tables");
    }
    if (!migration.outgoing().isEmpty()) {
      rights.add("dropping what it replaces");
    }
    return String.join("; ", rights);
  }

  private String tables(Collection<TableName> tables) {
    return list(tables, dialect.names()::quote);
  }

  private static <T> String list(Collection<T> items, Function<T, String> text) {
    return items.isEmpty() ? "nothing" : items.stream().map(text).collect(joining(", "));
  }
}
