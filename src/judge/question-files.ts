import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError, messageOf } from '../errors.js';

/** The answer that the folder holds for a prompt. Without one, the question is left there. */
export function exchangeFiles(
  folder: string,
  prompt: string,
): { question: string; answer: string; text: string | undefined } {
  const name = createHash('sha256').update(prompt).digest('hex').slice(0, 16);
  const [question, answer] = [`${name}.question.md`, `${name}.answer.json`].map((file) =>
    join(folder, file),
  ) as [string, string];
  try {
    if (existsSync(answer)) return { question, answer, text: readFileSync(answer, 'utf8') };
    mkdirSync(folder, { recursive: true });
    writeFileSync(question, prompt);
    return { question, answer, text: undefined };
  } catch (error) {
    throw new InputError(`judge-files cannot use ${folder}: ${codeOf(error) ?? messageOf(error)}`);
  }
}
