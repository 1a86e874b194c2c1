import { InputError } from '../../errors.js';

export const PLACEHOLDER = 'OWNER/wavegate@v1';
const ACTION_ADDRESS = /^(?:\.\/[\w./-]*|[\w-]+\/[\w./-]+@[\w./-]+)$/;
const UNKNOWN =
  'this copy of wavegate does not know where its Action is published: pass --action OWNER/REPO@REF';

export function checkedAddress(given: string): string {
  if (ACTION_ADDRESS.test(given)) return given;
  throw new InputError(`--action must look like OWNER/REPO@REF or ./PATH, not "${given}"`);
}

/** Asks until the answer is an address. An empty one gives up. */
export async function askForAddress(): Promise<string> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) throw new InputError(UNKNOWN);
  const { createInterface } = await import('node:readline');
  const prompt = 'Where is the wavegate Action published? (OWNER/REPO@REF) ';
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt });
  try {
    lines.prompt();
    for await (const line of lines) {
      const answer = line.trim();
      if (ACTION_ADDRESS.test(answer)) return answer;
      if (answer === '') break;
      lines.prompt();
    }
  } finally {
    lines.close();
  }
  throw new InputError(UNKNOWN);
}
