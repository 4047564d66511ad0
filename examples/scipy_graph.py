"""The job of `allknn graph POINTS.npy -k 10 -o GRAPH.npz` in scipy, to time the two side by side.

Usage: python3 scipy_graph.py POINTS.npy GRAPH.npz
It takes each point to be its own first match, so it is right only where no points repeat.
"""

import sys

import numpy as np
import scipy.sparse
from scipy.spatial import cKDTree

K = 10

points = np.load(sys.argv[1])
n = len(points)
distances, neighbors = cKDTree(points).query(points, K + 1, workers=2)
rows = (distances[:, 1:].ravel(), neighbors[:, 1:].ravel(), np.arange(n + 1) * K)
scipy.sparse.save_npz(sys.argv[2], scipy.sparse.csr_matrix(rows, (n, n)), compressed=False)
