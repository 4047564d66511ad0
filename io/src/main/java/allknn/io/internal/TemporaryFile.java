package allknn.io.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A hidden file that does not outlive its writer. It is deleted when closed, and when the JVM shuts
 * down. A killed JVM can do neither, but it loses its lock on the file, and the next writer of the
 * same target deletes any such file that is not locked.
 */
final class TemporaryFile implements AutoCloseable {
  /** Keeps a name within 255 bytes, even in a script of three bytes a character. */
  private static final int NAME_CHARS = 48;

  private static final int MILLIS_TO_LOCK = 5000;

  /** Never opened twice, since closing any channel to a file ends this process's lock on it. */
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel channel;
  private final Thread onShutdown =
      new Thread("allknn-cleanup") {
        @Override
        public void run() {
          delete(path);
        }
      };

  private TemporaryFile(Path path) throws IOException {
    this.path = path;
    IN_USE.add(path);
    try {
      channel = FileChannel.open(path, CREATE_NEW, WRITE);
    } catch (IOException e) {
      IN_USE.remove(path);
      throw e;
    }
  }

  /** Creates an empty file in the target's folder, with the target's permissions if it exists. */
  static TemporaryFile beside(Path target) throws IOException {
    String prefix = prefix(target.getFileName().toString());
    deleteAbandoned(target.resolveSibling(""), prefix);
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    TemporaryFile file = new TemporaryFile(target.resolveSibling(prefix.concat(unique)));
    file.copyPermissions(target);
    file.hookAndLock();
    return file;
  }

  Path path() {
    return path;
  }

  OutputStream stream() {
    return new SeekableOutput(channel);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook may then run too, and only deletes the file again.
    } finally {
      delete(path);
      IN_USE.remove(path);
    }
  }

  private static String prefix(String name) {
    int codePoints = Math.min(NAME_CHARS, name.codePointCount(0, name.length()));
    return String.join(
        ".", "", name.substring(0, name.offsetByCodePoints(0, codePoints)), "allknn-part-");
  }

  private void hookAndLock() {
    try {
      Runtime.getRuntime().addShutdownHook(onShutdown);
      channel.tryLock();
    } catch (IOException | IllegalStateException e) {
      // No locks on this file system, or a write from a shutdown hook: only the cleanup is lost.
    }
  }

  private void copyPermissions(Path target) {
    if (!Files.exists(target)) {
      return;
    }
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    try {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException e) {
      // Only a privileged user may give a file away, and some file systems have no owners.
    }
  }

  private static void deleteAbandoned(Path folder, String prefix) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        if (file.getFileName().toString().startsWith(prefix) && isAbandoned(file)) {
          delete(file);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder may be writable without being readable.
    }
  }

  private static boolean isAbandoned(Path file) {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS) || !IN_USE.add(file)) {
      return false;
    }
    try (FileChannel other = FileChannel.open(file, WRITE, NOFOLLOW_LINKS)) {
      // A new and empty file may be one that its writer is just about to lock.
      long age = System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis();
      return (other.size() > 0 || age > MILLIS_TO_LOCK) && other.tryLock() != null;
    } catch (IOException e) {
      return false;
    } finally {
      IN_USE.remove(file);
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // The next writer tries again.
    }
  }
}
