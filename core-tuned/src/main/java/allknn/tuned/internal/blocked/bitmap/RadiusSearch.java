package allknn.tuned.internal.blocked.bitmap;

/**
 * Finds a radius around a query that holds from k points to as many as a list can sort, and lists
 * them. It starts from the radius of the query before, and corrects that by the number of points in
 * the cube, which costs far less than measuring them. One thread owns it.
 *
 * <p>The guesses affect only the speed: any radius that holds k points holds the k nearest.
 */
final class RadiusSearch {
  private static final int MOST_TRIES = 6;

  /** After these, a cube is measured even if its count is unpromising. */
  private static final int CHOOSY_TRIES = 2;

  /** Factors and shares are fixed-point numbers with so many fraction bits. */
  private static final int FRACTION_BITS = 8;

  final double target;

  final int width;

  private final int k;
  private final SlabBitmaps bitmaps;
  private final PointPool pool;

  /** By a ball's count: the factor that should bring its radius to the target, and a damped one. */
  private final int[] corrections;

  private final int[] nudges;

  /** The radius to try first, in ticks. */
  private int guess;

  // Recent sums of the points in the cubes, and in their balls.
  private int inCubes;
  private int inBalls;

  // What those sums predict: a ball's share of its cube, and the cubes that are worth measuring.
  private int share;
  private int fewestInCube;
  private int mostInCube;

  private long distances;

  RadiusSearch(int k, SlabBitmaps bitmaps, PointPool pool) {
    this.k = k;
    this.bitmaps = bitmaps;
    this.pool = pool;
    target = target(k);
    width = width(k);
    corrections = new int[4 * width + 1];
    nudges = new int[corrections.length];
    for (int count = 0; count < corrections.length; count++) {
      double correction = Math.sqrt((target + 1) / (count + 1));
      corrections[count] = (int) (correction * (1 << FRACTION_BITS));
      nudges[count] = (int) (Math.sqrt(correction) * (1 << FRACTION_BITS));
    }
  }

  /** Returns the number of points that a ball should hold on average. */
  static double target(int k) {
    return 1.1 * k + 1.2 * Math.sqrt(k);
  }

  /** Returns the longest list, with room for the scatter of the counts around the target. */
  static int width(int k) {
    return (int) (1.4 * target(k) + 1.5 * Math.sqrt(target(k))) + 1;
  }

  /** Returns the radius of the last query. */
  double radius() {
    return guess * bitmaps.tick();
  }

  /** Prepares for a block that has just been indexed. */
  void startBlock(double radius, int capacity) {
    guess = (int) (radius / bitmaps.tick());
    inCubes = inCubes / 2 + 3;
    inBalls = inBalls / 2 + 2;
    double ratio = (double) inCubes / inBalls;
    share = (int) ((1 << FRACTION_BITS) / ratio);
    fewestInCube = (int) (k * ratio);
    mostInCube = Math.min(capacity, (int) (0.9 * width * ratio));
  }

  /** Returns the distance evaluations since the last call. */
  long takeDistances() {
    long taken = distances;
    distances = 0;
    return taken;
  }

  /**
   * Fills a lane for one of the neighbourhood's points, or returns false and leaves it empty.
   *
   * @param base the neighbourhood's first slot in the pool
   */
  boolean list(int base, int point, CandidateLists lists, int lane) {
    int self = base + point;
    int room = bitmaps.centre(pool.xs[self], pool.ys[self], pool.zs[self]);
    int radius = Math.min(room, guess);
    int tooSmall = SlabBitmaps.LEAST_RADIUS - 1;
    int tooLarge = room + 1;
    for (int tries = 0; radius > tooSmall && tries < MOST_TRIES; tries++) {
      int inCube = bitmaps.select(radius, point);
      int inBall = (inCube * share) >> FRACTION_BITS;
      boolean choosy = tries < CHOOSY_TRIES && radius < room;
      if (inCube >= (choosy ? fewestInCube : k)
          && inCube <= (choosy ? mostInCube : lists.capacity)) {
        double limit = bitmaps.limit(radius);
        inBall = lists.measure(lane, bitmaps.selected, bitmaps.words, base, self, limit);
        distances += inCube;
        if (inBall >= k && inBall <= width) {
          inCubes += inCube;
          inBalls += inBall;
          guess = times(radius, nudges[inBall]);
          return true;
        }
        lists.clear(lane);
        tooSmall = inBall < k ? radius : tooSmall;
        tooLarge = inBall < k ? tooLarge : radius;
      }
      tooSmall = inCube < k ? radius : tooSmall;
      radius = Math.min(room, times(radius, corrections[Math.min(inBall, corrections.length - 1)]));
      if (radius <= tooSmall || radius >= tooLarge) {
        radius = (tooSmall + tooLarge) >>> 1;
      }
    }
    return false;
  }

  private static int times(int radius, int factor) {
    return (int) (((long) radius * factor) >> FRACTION_BITS);
  }
}
