package io.matlang.internal.files.text;

import java.io.File;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the name of a file says about it. */
public final class FileNames {
  private static final Pattern COMPRESSED = Pattern.compile("(?i)\\.(gz|bz2)$");

  private FileNames() {}

  /** Returns {@code csv} for {@code a.CSV} and {@code a.csv.gz}, and nothing for {@code a}. */
  public static String ending(String name) {
    String bare = COMPRESSED.matcher(name).replaceFirst("");
    int dot = bare.lastIndexOf('.');
    int folder = Math.max(bare.lastIndexOf('/'), bare.lastIndexOf(File.separatorChar));
    return dot > folder ? bare.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  public static boolean isCompressed(String name) {
    return COMPRESSED.matcher(name).find();
  }
}
