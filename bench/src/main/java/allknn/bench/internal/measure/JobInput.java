package allknn.bench.internal.measure;

import allknn.api.PointSet;
import allknn.api.internal.Uncopied;
import allknn.bench.internal.driver.RawArrays;
import allknn.io.PointFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One job for all rivals.
 *
 * @param folder holds this job's files, and goes when it ends
 */
record JobInput(PointSet points, int k, Path folder) {
  /** Returns the points as raw float64, as the protocol gives them. */
  Path rawPoints() throws IOException {
    Path file = folder.resolve("points.f64");
    if (!Files.exists(file)) {
      RawArrays.write(file, new int[0], Uncopied.ACCESS.coordinates(points));
    }
    return file;
  }

  /** Returns the points as a .npy file. */
  Path npyPoints() throws IOException {
    Path file = folder.resolve("points.npy");
    if (!Files.exists(file)) {
      PointFiles.write(points, file);
    }
    return file;
  }

  /** Returns a new, empty file. */
  Path scratch(String suffix) throws IOException {
    return Files.createTempFile(folder, "", suffix);
  }
}
