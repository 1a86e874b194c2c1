import * as v from 'valibot';
import { contradictionsSettings } from './contradictions.js';
import { scenariosSettings } from './scenarios.js';
import { testsSettings } from './tests.js';
import { text } from './text.js';

export const PRESETS = ['recommended', 'strict'] as const;
export const LEVELS = ['error', 'warning', 'notice', 'off'] as const;

export type Preset = (typeof PRESETS)[number];
export type Level = (typeof LEVELS)[number];

function described<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>> {
  return v.pipe(schema, v.description(description));
}

const folder = v.pipe(
  v.string(),
  v.regex(/^(?![/\\])(?!(?:.*\/)?\.\.(?:\/|$)).+/, 'it must be a folder inside the repository'),
);

const waiver = v.strictObject({
  rule: described(text, 'A rule id, or a check for all of its rules.'),
  reason: described(text, 'Why the finding is accepted.'),
  path: v.optional(described(text, 'Only findings in this file, folder or glob.')),
  feature: v.optional(described(text, 'Only findings of this feature.')),
  commit: v.optional(
    described(
      v.pipe(
        v.string('it must be a commit id, in quotes'),
        v.regex(/^[0-9a-f]{7,64}$/, 'it must be a commit id of 7 characters or more'),
      ),
      'Only findings about this commit.',
    ),
  ),
});

export const configSchema = v.strictObject({
  $schema: v.optional(v.string()),
  preset: v.optional(
    described(v.picklist(PRESETS), 'The default level of every rule.'),
    'recommended',
  ),
  rules: v.optional(
    described(
      v.record(v.string(), v.picklist(LEVELS)),
      'Levels by rule id, or by check for all of its rules.',
    ),
    {},
  ),
  folders: v.optional(
    v.strictObject({
      features: v.optional(described(folder, 'Holds one folder for each feature.'), 'docs/feature'),
      product: v.optional(described(folder, 'Holds the product-wide documents.'), 'docs/product'),
      evolution: v.optional(
        described(folder, 'Holds the records of finalized features.'),
        'docs/evolution',
      ),
    }),
    {},
  ),
  exclude: v.optional(
    described(v.array(text), 'Files, folders or globs that no check judges.'),
    [],
  ),
  features: v.optional(
    v.record(
      v.string(),
      v.strictObject({
        tests: described(v.array(text), "Files, folders or globs that hold this feature's tests."),
      }),
    ),
    {},
  ),
  ignore: v.optional(described(v.array(waiver), 'Waivers.'), []),
  tests: v.optional(testsSettings, {}),
  contradictions: v.optional(contradictionsSettings, {}),
  scenarios: v.optional(scenariosSettings, {}),
});

export type Config = v.InferOutput<typeof configSchema>;
export type ConfigWaiver = Config['ignore'][number];
