"""The whole job in scipy: scipy_graph.py POINTS.npy K WORKERS GRAPH.npz

Reads points, finds each one's k nearest others, and writes a sparse matrix, uncompressed.
"""
import sys

import numpy as np
from scipy.sparse import csr_matrix, save_npz
from scipy.spatial import cKDTree

points, k, workers = np.load(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
n = len(points)
tree = cKDTree(points, leafsize=16, balanced_tree=False, compact_nodes=False)

# Queries in tree order are much quicker than in input order.
order = tree.indices
distances, neighbors = tree.query(points.take(order, axis=0), k + 1, workers=workers)

# Among duplicates a point need not come first in its own row, nor be in it. Whichever comes first
# is then at distance 0 too, and takes the point's place.
rows, ranks = np.nonzero(neighbors[:, 1:] == order[:, None])
neighbors[rows, ranks + 1] = neighbors[rows, 0]

place = np.empty(n, dtype=np.intp)
place[order] = np.arange(n)
data = distances[place, 1:].ravel()
indices = neighbors[:, 1:].astype(np.int32).take(place, axis=0).ravel()
save_npz(sys.argv[4], csr_matrix((data, indices, np.arange(n + 1) * k), (n, n)), compressed=False)
