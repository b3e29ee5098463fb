package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;

/** One entry of a zip archive. The JDK checks neither its size nor its checksum. */
final class UnpackedEntry extends CheckedInputStream {
  private final FileInput file;
  private final ZipEntry entry;
  private long length;

  UnpackedEntry(FileInput file, ZipEntry entry, InputStream content) {
    super(content, new CRC32());
    this.file = file;
    this.entry = entry;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int wanted) {
    int count;
    try {
      count = super.read(buffer, offset, wanted);
    } catch (IOException e) {
      throw damaged();
    }
    length += Math.max(count, 0);
    file.countUnpacked(Math.max(count, 0));
    if ((count < 0 || length >= entry.getSize()) && getChecksum().getValue() != entry.getCrc()) {
      throw damaged();
    }
    return count;
  }

  private MatlangException damaged() {
    return file.place().invalid("the compressed data is damaged or cut short");
  }
}
