import { posix } from 'node:path';
import { linksIn } from '../../formats/documents/references.js';
import { documentsOf } from '../../project/documents/living-documents.js';
import { holds, isUntrackable, pathFrom } from '../../project/documents/named-paths.js';
import { whereItWent } from '../../project/documents/whereabouts.js';
import type { Project } from '../../project/project.js';
import type { Rule } from '../rule.js';

const NOT_A_FILE_NAME =
  /[{}<>$*…]|\.\.\.|^(?:url|link|path)$|path\/to|^[\w-]{1,60}\.(?:com|org|io|dev|net)(?:\/|$)|^[^/]{1,60}@/i;

export const deadLink: Rule = {
  id: 'ssot/dead-link',
  summary: 'A README, CLAUDE.md or architecture document links to a file that is not there.',
  why: 'Readers and agents follow the link to learn how things are, and find nothing.',
  fix: 'Point the link at the file as it is now, or remove it.',
  levels: { recommended: 'warning', strict: 'error' },
  *run(context) {
    const { project } = context;
    for (const { path, page } of documentsOf(project)) {
      for (const { target, line } of linksIn(page)) {
        const name = decoded(target.split(/[#?]/)[0] ?? '');
        // A link that climbs out of the repository is to one of its pages on GitHub, such as ../../issues.
        const linked = name.startsWith('/')
          ? pathFrom('.', name.slice(1))
          : pathFrom(posix.dirname(path), name);
        if (
          name === '' ||
          linked === undefined ||
          NOT_A_FILE_NAME.test(name) ||
          resolves(project, linked)
        )
          continue;
        const { related, hint } = whereItWent(context, linked);
        yield {
          subject: name,
          path,
          line,
          related,
          message: `This links to ${linked}, which is not in the repository${hint}. The tree is the source of truth: correct the link or remove it.`,
          // A generated or local file may be there for whoever has built the project.
          atMost: isUntrackable(project, linked) ? 'notice' : undefined,
        };
      }
    }
  },
};

function decoded(target: string): string {
  try {
    return decodeURIComponent(target.replace(/\\(?=[_()])/g, ''));
  } catch {
    return target;
  }
}

// A site generator serves page.md as "page" or "page.html".
function resolves(project: Project, path: string): boolean {
  const forms = [path, path.replace(/:\d+$/, ''), `${path.replace(/\.html$/, '')}.md`];
  return forms.some((form) => holds(project.snapshot, form));
}
