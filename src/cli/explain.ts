import { RULE_NAMES, ruleById, RULES } from '../checks/registry.js';
import { RETIRED_RULES } from '../checks/retired.js';
import { checkOf } from '../checks/rule.js';
import { InputError } from '../errors.js';
import { alignColumns } from '../report/text/terminal.js';
import { unknownName } from '../wording.js';
import type { CliCommand } from './command.js';
import { emit } from './output.js';

export const explainCommand: CliCommand = {
  name: 'explain',
  summary: 'Say why a rule exists and how to satisfy it. With a check or nothing, list the rules.',
  operands: ['[RULE]'],
  flags: {},
  run({ operands: [name] }) {
    const rule = ruleById(name ?? '');
    if (rule) {
      const { id, summary, why, fix, levels } = rule;
      const level = `${levels.recommended} under recommended, ${levels.strict} under strict`;
      emit(`${id}\n${summary}\n\nWhy: ${why}\n\nFix: ${fix}\n\nLevel: ${level}\n`);
      return 0;
    }
    const whyRetired = RETIRED_RULES.get(name ?? '');
    if (name !== undefined && whyRetired !== undefined) {
      emit(`${name}\nRetired: it reports nothing, and its id stays accepted. ${whyRetired}\n`);
      return 0;
    }
    const listed = RULES.filter(({ id }) => name === undefined || checkOf(id) === name);
    if (listed.length === 0) throw new InputError(unknownName('rule', name ?? '', RULE_NAMES));
    emit(
      `${alignColumns(listed.map(({ id, levels, summary }) => [id, levels.recommended, summary])).join('\n')}\n`,
    );
    return 0;
  },
};
