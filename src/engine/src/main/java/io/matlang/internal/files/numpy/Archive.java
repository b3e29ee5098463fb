package io.matlang.internal.files.numpy;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Place;
import java.io.BufferedInputStream;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The arrays in an {@code .npz} file, of which several can be read side by side. */
record Archive(FileInput input, ZipFile zip) {
  private static final String ENDING = ".npy";

  List<String> names() {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(name -> name.endsWith(ENDING))
        .map(name -> name.substring(0, name.length() - ENDING.length()))
        .toList();
  }

  NumpyArray open(String name) {
    ZipEntry entry = zip.getEntry(name + ENDING);
    if (entry == null) {
      throw input.place().invalid("the archive lacks the array " + Place.quote(name));
    }
    return new NumpyArray(input.place(), new BufferedInputStream(input.unpack(entry)));
  }
}
