import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { parse } from 'yaml';

const commit = v.strictObject({
  message: v.optional(v.string()),
  /** ISO time of the commit. */
  date: v.optional(v.string()),
  /** Null deletes a file. */
  files: v.optional(v.record(v.string(), v.nullable(v.string())), {}),
});

/** `base` is what both sides start from. Each side is the commits of one change on top of it. */
const examples = v.strictObject({
  flags: v.optional(v.array(v.string()), []),
  base: v.optional(v.array(commit), []),
  failing: v.array(commit),
  passing: v.array(commit),
  /** What follows the failing side to do as its finding advises, where that is not the passing side. */
  repair: v.optional(v.array(commit)),
});

export type ExampleCommit = v.InferOutput<typeof commit>;

export function examplesOf(ruleId: string): v.InferOutput<typeof examples> {
  const file = new URL(`../../fixtures/rules/${ruleId}.yml`, import.meta.url);
  return v.parse(examples, parse(readFileSync(file, 'utf8')));
}
