export interface Tokens {
  readonly input: number;
  readonly output: number;
}

/** A failure continues the words "The judge", and holds nothing that the other side wrote freely. */
export type Reply =
  | { readonly text: string; readonly tokens?: Tokens }
  | { readonly failure: string; readonly tokens?: Tokens };

/** Something that answers a prompt. It has no tools, and does not throw. */
export interface Model {
  /** For the report. */
  readonly name: string;
  /** All that tells its answers from another's. */
  readonly identity: string;
  ask(prompt: string): Promise<Reply>;
}

export const CUT_OFF = 'gave an answer that was cut off';
export const UNREADABLE = 'gave a reply that cannot be read';
