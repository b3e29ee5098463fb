"""Writes the files beside it, with NumPy, SciPy, pandas, PyArrow and openpyxl."""
import datetime

import numpy as np
import openpyxl
import pandas as pd
import scipy.sparse

dense = np.array([[1.5, 0, 2], [0, 3, 0]])
np.save("rows.npy", dense)
np.save("columns.npy", np.asfortranarray(dense).astype(">f2"))
np.save("bytes.npy", np.array([1, 0, 200], "u1"))
np.save("objects.npy", np.array([{}]))
np.savez("two.npz", X=dense, y=dense[0])
for form in ["csr", "csc", "coo", "bsr", "dia"]:
    scipy.sparse.save_npz(form, scipy.sparse.coo_array(dense).asformat(form))
scipy.sparse.save_npz("zero", scipy.sparse.csr_array(([0, 7], [1, 0], [0, 1, 2])))
pd.DataFrame(dense).to_parquet("array.parquet")

ratings = pd.DataFrame({"user": [1, 1, 2, 3], "item": [10, 20, 10, 30], "rating": [5.0, 3, 4, 1]})
ratings.pivot(index="user", columns="item", values="rating").to_parquet("pivot.parquet")
ratings.pivot_table(index="user", columns="item", values=["rating"]).to_excel("pivot.xlsx")
ratings.set_index(["user", "item"]).to_parquet("indexed.parquet")
ratings.set_index(["user", "item"]).to_excel("indexed.xlsx")

book = openpyxl.Workbook()
book.active.title = "About"
book.active["A1"] = "Sales by day"
sheet = book.create_sheet("Sales")
sheet["A1"] = "Sales in 2024"
for i, row in enumerate([["day", "amount"], [datetime.date(2024, 1, 2), 0.25], ["007", 2]]):
    for j, cell in enumerate(row):
        sheet.cell(3 + i, 2 + j, cell)
book.create_sheet("Draft").append(["a", "b", "=1+1"])
book.save("report.xlsx")
