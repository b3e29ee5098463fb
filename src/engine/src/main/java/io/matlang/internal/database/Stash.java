package io.matlang.internal.database;

import io.matlang.error.MatlangException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;

/** Bytes that wait in a temporary file, which only this process can reach. */
final class Stash implements AutoCloseable {
  /** Writes or reads the bytes. */
  interface Use<S> {
    void with(S stream) throws IOException, SQLException;
  }

  private final FileChannel file;

  Stash() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("matlang", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void write(Use<OutputStream> writer) throws SQLException {
    try {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
      writer.with(out);
      out.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void read(Use<InputStream> reader) throws SQLException {
    try {
      reader.with(new BufferedInputStream(Channels.newInputStream(file.position(0))));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static MatlangException failure(IOException cause) {
    return new MatlangException(
        MatlangException.Kind.IO,
        "cannot use a temporary file: " + cause.getMessage(),
        null,
        cause);
  }
}
