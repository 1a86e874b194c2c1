import { documentsOf } from '../../project/documents/living-documents.js';
import { backlogOf, manifestsOf } from '../../project/documents/overview-files.js';
import { count } from '../../wording.js';
import type { Check } from '../check.js';
import { agentCatalog, catalogsOf } from './agent-catalog.js';
import { changelogVersion } from './changelog-version.js';
import { deadLink } from './dead-link.js';
import { lastUpdated } from './last-updated.js';
import { missingScript } from './missing-script.js';
import { notInBacklog } from './not-in-backlog.js';
import { statedVersion } from './stated-version.js';
import { supersededAdr } from './superseded-adr.js';
import { vanishedPath } from './vanished-path.js';
import { versionFile } from './version-file.js';

export const ssotCheck: Check = {
  name: 'ssot',
  purpose: 'Checks that the documents agree with the manifest, the tree and the decision records.',
  rules: [
    versionFile,
    changelogVersion,
    statedVersion,
    deadLink,
    vanishedPath,
    missingScript,
    supersededAdr,
    lastUpdated,
    agentCatalog,
    notInBacklog,
  ],
  skipReason: ({ project }) =>
    [documentsOf, manifestsOf, catalogsOf].some((sourcesOf) => sourcesOf(project).length > 0) ||
    backlogOf(project) !== undefined
      ? undefined
      : 'no README, manifest or architecture document found',
  figure: ({ project }, findings) => {
    const stale = findings.filter(({ severity }) => severity !== 'notice').length;
    return `${count(documentsOf(project).length, 'document')} read, ${count(stale, 'stale statement')}`;
  },
};
