import { scaffoldsOf } from '../../project/scaffolds/scaffolds.js';
import { count } from '../../wording.js';
import type { Rule } from '../rule.js';

const MOST_CITED = 20;

export const overLimit: Rule = {
  id: 'scaffolds/over-limit',
  summary: 'More scaffold markers are live than max-scaffolds allows.',
  why: 'A scaffold fails when it is called, so none may reach a release, whichever feature it belongs to.',
  fix: 'Finish the scaffolded code and delete the markers, or keep the unfinished feature off this branch.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run({ project, evidence: { maxScaffolds } }) {
    if (maxScaffolds === null) return;
    const live = scaffoldsOf(project);
    const [first, ...others] = live;
    if (!first || live.length <= maxScaffolds) return;
    yield {
      subject: '',
      path: first.path,
      line: first.line,
      related: others.slice(0, MOST_CITED),
      message: `The tree holds ${count(live.length, 'scaffold marker')}, and max-scaffolds allows ${maxScaffolds}. Finish the code and delete the markers, or keep the unfinished feature off this branch.`,
    };
  },
};
