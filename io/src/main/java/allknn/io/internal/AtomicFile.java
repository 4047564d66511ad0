package allknn.io.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file beside its destination and renames it into place, so that a failure or a kill
 * leaves the old file whole. A symbolic link stays, and the file that it leads to is replaced. A
 * device, a pipe or an open descriptor such as /dev/stdout is written directly.
 */
public final class AtomicFile {
  private static final int MAX_LINKS = 40;

  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes to an unbuffered stream, which it may close. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Creates or replaces a file.
   *
   * @throws IOException with a message fit to show to a user
   * @throws CancellationException if the calling thread is interrupted
   */
  public static void write(Path file, Content content) throws IOException {
    try {
      Path target = replaceable(file);
      if (target == null) {
        try (OutputStream out = Files.newOutputStream(file, WRITE, APPEND)) {
          content.writeTo(out);
        }
      } else {
        replace(target, content);
      }
    } catch (ClosedByInterruptException e) {
      throw interrupted();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /**
   * Fails as {@link #write} would on a place that cannot be written, and changes nothing. Call it
   * before a long computation.
   */
  public static void requireWritable(Path file) throws IOException {
    try {
      replaceable(file);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    try (TemporaryFile temporary = TemporaryFile.beside(target)) {
      try (OutputStream out = temporary.stream()) {
        content.writeTo(out);
      }
      if (Thread.currentThread().isInterrupted()) {
        throw interrupted();
      }
      Files.move(temporary.path(), target, ATOMIC_MOVE);
    }
  }

  /** Returns the file to rename over, or null for a device, a pipe or an open descriptor. */
  private static @Nullable Path replaceable(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; links <= MAX_LINKS; links++) {
      if (Files.isDirectory(target)) {
        throw new IOException("it is a folder");
      }
      Path folder = Objects.requireNonNull(target.getParent()).toRealPath();
      if (folder.startsWith("/proc") || folder.startsWith("/dev/fd")) {
        return null;
      }
      target = folder.resolve(target.getFileName());
      if (!Files.isSymbolicLink(target)) {
        return Files.exists(target) && !Files.isRegularFile(target)
            ? null
            : requirePermission(folder, target);
      }
      target = folder.resolve(Files.readSymbolicLink(target));
    }
    throw new IOException("its symbolic links form a loop");
  }

  private static Path requirePermission(Path folder, Path target) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException(folder + " is not a folder");
    }
    if (!Files.isWritable(folder)) {
      throw new IOException("its folder is not writable");
    }
    // A rename needs no permission on the old file, but its owner protected it for a reason.
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new IOException("it is read-only");
    }
    return target;
  }

  private static IOException failure(Path file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "its folder does not exist";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileSystemException e && e.getReason() != null) {
      reason = e.getReason();
    }
    return new IOException("cannot write " + file + ": " + reason, cause);
  }

  private static CancellationException interrupted() {
    return new CancellationException("writing was interrupted");
  }
}
