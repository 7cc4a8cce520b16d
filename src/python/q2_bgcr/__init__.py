"""The QIIME 2 plugin: qiime bgcr."""
