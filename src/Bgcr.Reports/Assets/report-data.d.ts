/** What ExplorerData.cs writes into the page. */
export interface ReportData {
  /** The colours of the probabilities 0, 0.01, ..., 1. */
  scale: string[];
  groups: string[];
  groupColours: string[];
  exposure: string | null;
  /** Each sample's exposure, or without one the index of its group. */
  sampleValues: number[];
  /** In the order of the tips. */
  features: Feature[];
  factNames: string[];
  /** In preorder. */
  nodes: TreeNode[];
  surest: number;
}

export interface Feature {
  id: string;
  shortId?: string;
  lineage: string;
  reads: number;
}

export interface TreeNode {
  /** The left side's features run from `first` to `split`, and the right side's from there to `end`. */
  first: number;
  split: number;
  end: number;
  left: string;
  right: string;
  pmap: number;
  pmapBcr: number;
  reported?: true;
  /** Drawn when the page opens. */
  shown?: true;
  /** What follows "X relative to Y". */
  direction: string;
  cautions: string[];
  facts: string[];
  /** For each group, its samples with reads here, then five quantiles of the left share in thousandths. */
  boxes: number[][];
  /** Base64 of two bytes a sample, low first: 0 for no reads, else 1 + the left share in thousandths. */
  shares?: string;
}
