package allknn.io.internal.graphs;

import allknn.api.Run;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Interrupts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Writes a line for each edge of a graph. Formatting takes longer than writing, so several threads
 * each format a chunk of edges, and take turns to write them in order.
 */
final class EdgeLineWriter implements Supplier<IntConsumer> {
  private static final int CHUNK_EDGES = 1 << 13;

  /** One thread does this many first. Until the code is compiled, more only slow the JIT down. */
  private static final int WARM_UP_CHUNKS = 64;

  /** More would only wait for their turn. */
  private static final int MAX_THREADS = 8;

  private final GraphContent content;
  private final char separator;
  private final int base;
  private final ByteOutput out;
  private final AtomicInteger nextChunk = new AtomicInteger();

  // Guarded by this.
  private int chunksWritten;
  private boolean failed;

  /**
   * Prepares to write a graph.
   *
   * @param base what the file calls the first point
   */
  EdgeLineWriter(GraphContent content, char separator, int base, ByteOutput out) {
    this.content = content;
    this.separator = separator;
    this.base = base;
    this.out = out;
  }

  void write() throws IOException {
    int chunks = (int) ((content.graph().edgeCount() + (CHUNK_EDGES - 1L)) / CHUNK_EDGES);
    int alone = Math.min(chunks, WARM_UP_CHUNKS);
    try {
      Run.create(1).parallel(alone, this);
      Run.create(Math.min(content.threads(), MAX_THREADS)).parallel(chunks - alone, this);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  public IntConsumer get() {
    return new Worker();
  }

  /** Returns false if another thread has failed, so that the turn never comes. */
  private synchronized boolean awaitTurn(int chunk) {
    while (chunksWritten < chunk && !failed) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Interrupts.check("writing");
      }
    }
    return !failed;
  }

  private synchronized void endTurn(boolean written) {
    chunksWritten++;
    failed |= !written;
    notifyAll();
  }

  private final class Worker implements IntConsumer {
    private final EdgeLines lines = new EdgeLines(content.graph(), separator, base);
    private final byte[] text = new byte[CHUNK_EDGES * EdgeLines.ROOM];

    /** Takes its own number: a cancelled run drops tasks, whose turns the others would wait for. */
    @Override
    public void accept(int task) {
      int chunk = nextChunk.getAndIncrement();
      int first = chunk * CHUNK_EDGES;
      boolean written = false;
      try {
        int count = Math.min(content.graph().edgeCount() - first, CHUNK_EDGES);
        int length = lines.format(first, count, text);
        if (awaitTurn(chunk)) {
          out.writeThrough(text, length);
          written = true;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        endTurn(written);
      }
    }
  }
}
