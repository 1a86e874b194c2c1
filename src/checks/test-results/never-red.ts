import { proofOf } from '../../project/results/proof/step-proofs.js';
import { excerpt, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';

export const neverRed: Rule = {
  id: 'tests/never-red',
  summary: "No test of a delivered step fails without the step's code.",
  why: 'A test that passes before the code exists says nothing about that code, whatever the log claims for RED. The rule needs --prove-red.',
  fix: 'Make a test assert the new behaviour through the driving port. If the step changes no behaviour, commit it as a refactor.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    for (const { work, result, tests } of proofOf(context).steps) {
      if (result !== 'never-red') continue;
      const names = shortList(
        tests.map(({ name }) => `"${excerpt(name, 100)}"`),
        3,
      );
      const seen =
        tests.length === 0
          ? 'it adds or enables no test, and no other test fails without its code'
          : `${names} ${tests.length === 1 ? 'passes' : 'pass'} over the base's code too`;
      const place = tests.find(({ path }) => path !== null);
      yield {
        subject: work.id,
        feature: work.feature?.id,
        path: place?.path,
        line: place?.line,
        commit: work.commits.at(-1)?.id,
        message: `Step ${work.id} was never RED: ${seen}. Make a test assert the behaviour that the step adds.`,
      };
    }
  },
};

export const proofInconclusive: Rule = {
  id: 'tests/proof-inconclusive',
  summary: 'A proof of RED was asked for, but could not be made.',
  why: 'A proof that silently does not happen looks like one that passed.',
  fix: 'Remove the cause that the finding names. Often the copy needs a --setup-command.',
  levels: { recommended: 'notice', strict: 'notice' },
  alwaysNew: true,
  *run(context) {
    const { proof } = context.evidence;
    const advice = 'Remove that cause, or check by hand that the tests fail without the code.';
    if (proof?.status === 'inconclusive') {
      const commit = context.change?.commits[0]?.id ?? context.project.history?.tip;
      const message = `The proof of RED is inconclusive: ${proof.reason}. ${advice}`;
      yield { subject: 'proof', commit, message };
      return;
    }
    for (const { work, result, reason } of proofOf(context).steps) {
      if (result !== 'inconclusive') continue;
      yield {
        subject: work.id,
        feature: work.feature?.id,
        commit: work.commits.at(-1)?.id,
        message: `The proof of step ${work.id} is inconclusive: ${reason ?? ''}. ${advice}`,
      };
    }
  },
};
