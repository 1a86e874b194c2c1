export interface ProofEvidence {
  readonly inconclusive: string | null;
}
