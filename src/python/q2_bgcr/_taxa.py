"""taxa.tsv as QIIME 2 metadata, which has one row for each feature."""

import pandas as pd
import qiime2

# These describe the feature itself, as do the columns that name a group.
FEATURE_COLUMNS = ("name", "lineage", "featureCount")


def feature_metadata(taxa: pd.DataFrame) -> qiime2.Metadata:
    rows = taxa[taxa["rank"] == "feature"].drop(columns="rank").set_index("id")
    shared = [
        name for name in rows.columns if name in FEATURE_COLUMNS or ":" in name
    ]
    parts = [rows.loc[~rows.index.duplicated(), shared]]

    contrasts = rows.drop(columns=shared).groupby("contrast", sort=False)
    for contrast, part in contrasts:
        if contrasts.ngroups > 1:
            part = part.drop(columns="contrast").add_suffix(f":{contrast}")
        parts.append(part)

    frame = pd.concat(parts, axis="columns").apply(as_qiime_column)
    return qiime2.Metadata(frame.rename_axis("feature-id"))


def as_qiime_column(column: pd.Series) -> pd.Series:
    """QIIME 2 has numbers and text, and no truth values."""
    if pd.api.types.is_bool_dtype(column):
        return column.astype(object).map({True: "true", False: "false"})
    return column
