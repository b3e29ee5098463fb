package io.matlang.cli;

import picocli.CommandLine.TypeConversionException;

/** An argument of the form {@code name=value}. */
record Assignment(String name, String value) {
  static Assignment parse(String argument) {
    int equals = argument.indexOf('=');
    if (equals < 1) {
      throw new TypeConversionException("'" + argument + "' is not of the form NAME=VALUE");
    }
    return new Assignment(argument.substring(0, equals), argument.substring(equals + 1));
  }
}
