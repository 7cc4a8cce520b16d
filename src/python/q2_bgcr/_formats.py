import qiime2
from q2_types.feature_data import FeatureData
from qiime2.plugin import SemanticType, ValidationError, model

BgcrTaxa = SemanticType("BgcrTaxa", variant_of=FeatureData.field["type"])
BgcrResults = SemanticType("BgcrResults")


class BgcrTaxaFormat(model.TextFileFormat):
    """QIIME 2 metadata with a row for each feature."""

    def _validate_(self, level: str) -> None:
        try:
            qiime2.Metadata.load(str(self))
        except qiime2.metadata.MetadataFileError as error:
            raise ValidationError(str(error)) from error


BgcrTaxaDirectoryFormat = model.SingleFileDirectoryFormat(
    "BgcrTaxaDirectoryFormat", "taxa.tsv", BgcrTaxaFormat
)


class BgcrResultFormat(model.BinaryFileFormat):
    def _validate_(self, level: str) -> None:
        if self.path.stat().st_size == 0:
            raise ValidationError("The file is empty.")


class BgcrResultsDirectoryFormat(model.DirectoryFormat):
    """The folder that bgcr run writes for one analysis."""

    report = model.File("report.html", format=BgcrResultFormat)
    others = model.FileCollection(
        r"(?!report\.html$).+", format=BgcrResultFormat
    )

    @others.set_path_maker
    def path_of(self, name: str) -> str:
        return name
