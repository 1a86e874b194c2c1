import { parseUpstreamIssues } from '../../formats/documents/upstream-issues.js';
import { waveFolderOf } from '../../project/features/waves.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';

export const upstreamIssue: Rule = {
  id: 'reading/upstream-issue',
  summary: 'An issue that DISTILL raised against an earlier wave is not resolved.',
  why: 'A test written against a gap or an untestable criterion encodes a guess.',
  fix: 'Settle it with the earlier wave, then add a Resolution or put RESOLVED in its heading.',
  levels: { recommended: 'notice', strict: 'error' },
  *run({ project, features }) {
    for (const feature of features) {
      const paths = feature.files.filter(
        (path) => path.endsWith('/upstream-issues.md') && waveFolderOf(feature, path) !== 'deliver',
      );
      for (const path of paths) {
        for (const { title, line, state } of project.parse(path, parseUpstreamIssues) ?? []) {
          if (state === 'resolved') continue;
          yield {
            subject: title,
            feature: feature.id,
            path,
            line,
            message: `The upstream issue "${excerpt(title, 100)}" ${state === 'open' ? 'is open' : 'records no resolution'}. Resolve it before writing tests against it.`,
            atMost: state === 'open' ? undefined : 'warning',
          };
        }
      }
    }
  },
};
