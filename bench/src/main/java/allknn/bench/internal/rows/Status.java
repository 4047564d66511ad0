package allknn.bench.internal.rows;

import com.google.gson.annotations.SerializedName;
import java.util.Locale;

/** How a measurement ended. Only the times of {@link #OK} count. */
public enum Status {
  @SerializedName("ok")
  OK,
  /** One of allknn's algorithms, or a plug-in, gave other bits than the answer key's. */
  @SerializedName("wrong")
  WRONG,
  @SerializedName("over-time")
  OVER_TIME,
  @SerializedName("over-memory")
  OVER_MEMORY,
  /** The rival passed a budget on fewer points of the same sweep. */
  @SerializedName("skipped")
  SKIPPED,
  /** The input is past a limit that the rival states. */
  @SerializedName("refused")
  REFUSED,
  /** The peer is not installed. */
  @SerializedName("missing")
  MISSING,
  @SerializedName("failed")
  FAILED;

  /** Returns whether something is broken, rather than slow, limited or absent. */
  public boolean isFault() {
    return this == WRONG || this == FAILED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
