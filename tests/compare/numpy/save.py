"""Writes the files of this folder with NumPy and SciPy themselves. Unless its name says otherwise, each holds A."""

from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse

FOLDER: Path = Path(__file__).parent
A = np.array([[1, 0, 2, 0, 0, 3], [4, 5, 0, 0, 0, 0], [0, 0, 6, 7, 0, 0], [0, 8, 0, 0, 9, 10]], float)

for name, array in {
    "by_rows": A,
    "by_columns": np.asfortranarray(A),
    "big_endian_single": A.astype(">f4"),
    "integer": A.astype(np.int16),
    "complex": (A * (1 - 2j)).astype(np.complex64),
    "signs": np.array([1, -1, 1, 1, -1, 1]),
    "stack": np.stack([A, A]),
    "half": A.astype(np.float16),
    "objects": A.astype(object),
    "infinite": np.where(A == 7, np.inf, A),
}.items():
    np.save(FOLDER / name, array)
np.savez(FOLDER / "one", A)
np.savez_compressed(FOLDER / "pair", K=3 * np.eye(2) - 1, M=3 * np.eye(2) + 1, A=A)

sparse = scipy.sparse.coo_array(A)
for form in ("csr", "csc", "dia"):
    scipy.sparse.save_npz(FOLDER / form, sparse.asformat(form))
scipy.sparse.save_npz(FOLDER / "bsr", sparse.tobsr((2, 3)))
halves = scipy.sparse.coo_array((np.tile(sparse.data / 2, 2), np.tile(sparse.coords, 2)))
scipy.sparse.save_npz(FOLDER / "coo_in_halves", halves, compressed=False)

scipy.io.savemat(FOLDER / "version_5.mat", {"A": A})
scipy.io.savemat(FOLDER / "version_4.mat", {"A": A}, format="4")
scipy.io.hb_write(FOLDER / "harwell_boeing.rua", scipy.sparse.csc_matrix(A))
