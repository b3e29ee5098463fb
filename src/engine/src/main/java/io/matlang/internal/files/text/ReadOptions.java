package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What the user says about a file, by {@code LOAD ... WITH (k = v)} or {@code --read k=v}. */
public record ReadOptions(Map<String, String> values) {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  /** Checks every key and value, so that a typing error shows before a file is opened. */
  public ReadOptions {
    Map<String, String> checked = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          Option option = Option.named(key);
          option.check(value);
          if (checked.put(option.key(), value) != null) {
            throw new MatlangException(
                MatlangException.Kind.DATA, "the read option " + option.key() + " is given twice");
          }
        });
    values = Collections.unmodifiableMap(checked);
  }

  public Optional<String> get(Option option) {
    return Optional.ofNullable(values.get(option.key()));
  }

  public boolean has(Option option) {
    return values.containsKey(option.key());
  }

  public boolean is(Option option, String value) {
    return value.equalsIgnoreCase(values.get(option.key()));
  }

  public Optional<Boolean> flag(Option option) {
    return get(option).map(Boolean::parseBoolean);
  }

  /** Returns these options, with a value for one that the user has left open. */
  public ReadOptions orElse(Option option, String value) {
    Map<String, String> more = new HashMap<>(values);
    more.putIfAbsent(option.key(), value);
    return new ReadOptions(more);
  }
}
