import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { RULE_NAMES } from '../../src/checks/registry.js';
import { configSchema, LEVELS } from '../../src/formats/settings/config-schema.js';

/** Publishes the configuration's JSON Schema, with the rule ids that editors can complete. */
export function writeConfigSchema(): void {
  const rules = v.optional(v.record(v.picklist(RULE_NAMES), v.picklist(LEVELS)));
  const schema = v.strictObject({ ...configSchema.entries, rules });
  const published = {
    title: 'wavegate configuration',
    ...toJsonSchema(schema, { typeMode: 'input', errorMode: 'ignore' }),
  };
  writeFileSync('schema/wavegate.schema.json', `${JSON.stringify(published, null, 2)}\n`);
}
