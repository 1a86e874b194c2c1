export interface JudgeEvidence {
  readonly command: string;
}
