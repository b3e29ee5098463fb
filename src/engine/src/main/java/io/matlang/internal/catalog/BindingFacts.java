package io.matlang.internal.catalog;

import io.matlang.internal.types.Binding;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A binding as facts of a catalog row. */
final class BindingFacts {
  private static final String BOUND = "binding";

  private BindingFacts() {}

  static void write(Binding binding, Facts facts) {
    facts.put(BOUND, binding.picksColumns() ? "columns" : "computed");
    write("key", binding.keys(), facts);
    write("value", binding.values(), facts);
    write("where", Stream.ofNullable(binding.filter()).toList(), facts);
    facts.putAll("reads", binding.reads());
    if (binding.spread() instanceof Binding.Array array) {
      facts.put("array", array.width());
      facts.put("addressable", array.isAddressable());
      facts.put("exact", array.isExact());
    } else if (binding.spread() instanceof Binding.Columns columns) {
      facts.putAll(
          columns.keys().get(0) instanceof String ? "label" : "index",
          columns.keys().stream().map(Object::toString).toList());
    }
  }

  private static void write(String role, List<Binding.Field> fields, Facts facts) {
    facts.putAll(role, fields.stream().map(Binding.Field::text).toList());
    for (int i = 0; i < fields.size(); i++) {
      Binding.Field field = fields.get(i);
      facts.put(role + "." + (i + 1) + ".sql", field.isColumn() ? null : true);
      facts.put(role + "." + (i + 1) + ".as", field.isConverted() ? field.conversion() : null);
    }
  }

  /** Whether a version that knows only the names of columns would misread these facts. */
  static boolean areComputed(Facts facts) {
    return "computed".equals(facts.find(BOUND));
  }

  static Optional<Binding> read(TableName table, Facts facts) {
    if (facts.find(BOUND) == null) {
      return Optional.empty();
    }
    List<Object> keys = new ArrayList<>(facts.all("label"));
    facts.all("index").forEach(index -> keys.add(Long.valueOf(index)));
    String length = facts.find("array");
    Binding.Spread spread =
        length != null
            ? new Binding.Array(Long.parseLong(length), facts.is("addressable"), facts.is("exact"))
            : keys.isEmpty() ? null : new Binding.Columns(keys);
    return Optional.of(
        new Binding(
            table,
            read("key", facts),
            read("value", facts),
            spread,
            read("where", facts).stream().findFirst().orElse(null),
            facts.all("reads")));
  }

  private static List<Binding.Field> read(String role, Facts facts) {
    List<Binding.Field> fields = new ArrayList<>();
    for (String text : facts.all(role)) {
      String key = role + "." + (fields.size() + 1);
      fields.add(
          new Binding.Field(
              text,
              !facts.is(key + ".sql"),
              Objects.requireNonNullElse(facts.find(key + ".as"), Binding.Field.AS_IT_IS)));
    }
    return fields;
  }
}
