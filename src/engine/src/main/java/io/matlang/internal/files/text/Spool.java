package io.matlang.internal.files.text;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A temporary file that is written, read once and then gone, even if the JVM is killed. */
public final class Spool implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final FileChannel file;
  private final OutputStream out;

  public Spool() throws IOException {
    file = temporaryFile(".tmp");
    out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER);
  }

  /** Opens an empty file that goes away with its channel. */
  public static FileChannel temporaryFile(String suffix) throws IOException {
    return FileChannel.open(
        Files.createTempFile("matlang-", suffix),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  public OutputStream out() {
    return out;
  }

  /** Ends the writing and returns all that was written. */
  public InputStream replay() throws IOException {
    out.flush();
    return new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
