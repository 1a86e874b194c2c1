/** A contradiction as the judge reports it. Nothing in it is trusted until its quotes are found. */
export interface JudgedPair {
  readonly earlier: string;
  readonly later: string;
  readonly why: string;
}

export type Judgement = { readonly pairs: readonly JudgedPair[] } | { readonly failure: string };

/** By feature id, for the features that the judge was asked about. */
export type JudgeEvidence = ReadonlyMap<string, Judgement>;
