import type { Wave } from '../../features/waves.js';

/** A contradiction as the judge reports it. Nothing in it is trusted until its quotes are found. */
export interface JudgedPair {
  readonly earlier: string;
  readonly later: string;
  readonly why: string;
}

/** The words of a document that a judge quoted, as the document has them. */
export interface Quote {
  readonly wave: Wave;
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  readonly text: string;
}

export interface QuotedPair {
  readonly earlier: Quote;
  readonly later: Quote;
  readonly why: string;
}

export interface Judgement {
  /** The pairs that stand in the documents and that a second call confirmed. */
  readonly conflicts: readonly QuotedPair[];
  /** How many pairs the model gave whose quotes do not stand in the documents. */
  readonly misquoted: number;
  /** Why the reading is not complete. It continues "The judge". */
  readonly failure?: string;
}

export interface JudgeUsage {
  readonly calls: number;
  readonly storedAnswers: number;
  readonly inputTokens: number;
  readonly outputTokens: number;
  /** The judge did not count some of the tokens, so they are worked out from characters. */
  readonly isEstimate: boolean;
  /** The question files that await an answer. */
  readonly pending: readonly string[];
}

export interface JudgeEvidence {
  readonly name: string;
  /** What the judge lacks, so that it was not asked at all. */
  readonly lacks?: string;
  /** By feature id, for the features that the judge was asked about. */
  readonly judgements: ReadonlyMap<string, Judgement>;
  readonly usage: JudgeUsage;
}
