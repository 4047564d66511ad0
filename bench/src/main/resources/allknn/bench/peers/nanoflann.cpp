// nanoflann as a peer: dimension fixed at compile time, leaves of 16, queries in tree order, and
// the result in input order. docs/benchmarking.md gives the protocol.
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <memory>
#include <nanoflann.hpp>
#include <string>
#include <vector>

namespace {

constexpr std::size_t kLeafSize = 16;

struct Points {
  std::vector<double> coordinates;

  const double* at(std::size_t point) const { return &coordinates[point * DIMENSION]; }
  std::size_t kdtree_get_point_count() const { return coordinates.size() / DIMENSION; }
  double kdtree_get_pt(std::size_t point, std::size_t axis) const { return at(point)[axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box&) const { return false; }
};

// As nanoflann advises: the plain sum in low dimensions, and the unrolled one above.
using Metric = std::conditional_t<(DIMENSION <= 4), nanoflann::L2_Simple_Adaptor<double, Points>,
                                  nanoflann::L2_Adaptor<double, Points>>;
using Tree = nanoflann::KDTreeSingleIndexAdaptor<Metric, Points, DIMENSION, std::uint32_t>;

struct Graph {
  std::unique_ptr<std::uint32_t[]> neighbors;
  std::unique_ptr<double[]> squaredDistances;
};

Graph search(const Points& points, std::size_t width, int threads) {
#if NANOFLANN_VERSION >= 0x150
  const Tree tree(DIMENSION, points,
                  {kLeafSize, nanoflann::KDTreeSingleIndexAdaptorFlags::None, unsigned(threads)});
  const auto& order = tree.vAcc_;
#else
  const Tree tree(DIMENSION, points, {kLeafSize});
  const auto& order = tree.vAcc;
#endif
  const std::size_t n = order.size();
  Graph graph{std::unique_ptr<std::uint32_t[]>(new std::uint32_t[n * width]),
              std::unique_ptr<double[]>(new double[n * width])};
#pragma omp parallel num_threads(threads)
  {
    // A row is found in scratch space that stays in the cache, and copied to its place once.
    std::vector<std::uint32_t> neighbors(width);
    std::vector<double> squares(width);
#pragma omp for schedule(dynamic, 1024)
    for (std::size_t position = 0; position < n; position++) {
      const std::size_t point = order[position];
      tree.knnSearch(points.at(point), width, neighbors.data(), squares.data());
      std::copy(neighbors.begin(), neighbors.end(), &graph.neighbors[point * width]);
      std::copy(squares.begin(), squares.end(), &graph.squaredDistances[point * width]);
    }
  }
  return graph;
}

// FNV-1a, a word at a time.
std::uint64_t checksum(const std::uint32_t* words, std::size_t count) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (std::size_t i = 0; i < count; i++) hash = (hash ^ words[i]) * 0x100000001b3;
  return hash;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 6 || std::stoi(argv[3]) != DIMENSION) {
    std::cerr << "usage: " << argv[0] << " POINTS N " << DIMENSION << " K THREADS\n";
    return 2;
  }
  const std::size_t n = std::stoul(argv[2]);
  const std::size_t width = std::stoul(argv[4]) + 1;
  const int threads = std::stoi(argv[5]);
  Points points{std::vector<double>(n * DIMENSION)};
  std::ifstream input(argv[1], std::ios::binary);
  input.exceptions(std::ios::failbit);
  input.read(reinterpret_cast<char*>(points.coordinates.data()), n * DIMENSION * sizeof(double));

  std::cout << "info version 0x" << std::hex << NANOFLANN_VERSION << std::dec << "\n"
            << "info setting leaves of " << kLeafSize << ", tree order\n"
            << "ready" << std::endl;
  Graph graph;
  for (std::string line; std::getline(std::cin, line);) {
    if (line == "run") {
      graph = {};
      const auto start = std::chrono::steady_clock::now();
      graph = search(points, width, threads);
      const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
      std::cout << "done " << took.count() << " " << checksum(graph.neighbors.get(), n * width)
                << std::endl;
    } else if (line.rfind("save ", 0) == 0) {
      std::ofstream output(line.substr(5), std::ios::binary);
      output.exceptions(std::ios::failbit | std::ios::badbit);
      output.write(reinterpret_cast<char*>(graph.neighbors.get()), n * width * sizeof(std::uint32_t));
      output.close();
      std::cout << "saved" << std::endl;
    }
  }
}
