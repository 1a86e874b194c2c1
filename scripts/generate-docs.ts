import { writeActionTables } from './docs/action-tables.js';
import { writeConfigSchema } from './docs/config-schema.js';
import { writeRuleReference } from './docs/rule-reference.js';

writeRuleReference();
writeConfigSchema();
writeActionTables();
