import { openRequestsIn } from '../../formats/documents/reconciliation-log.js';
import { scanDocuments } from '../../project/documents/scan-documents.js';
import type { Rule } from '../rule.js';

export const openClarification: Rule = {
  id: 'contradictions/open-clarification',
  summary: 'A document still says CLARIFICATION_NEEDED: true.',
  why: 'An agent stopped to ask which decision holds, and no answer is on record.',
  fix: 'Answer the questions and correct the decisions. Then remove the block, or log "Reconciliation passed" below it.',
  levels: { recommended: 'warning', strict: 'error' },
  *run({ features }) {
    for (const feature of features) {
      for (const { path, lines } of scanDocuments(feature, openRequestsIn)) {
        for (const line of lines) {
          yield {
            subject: 'CLARIFICATION_NEEDED',
            feature: feature.id,
            path,
            line,
            message:
              'CLARIFICATION_NEEDED: true is left standing. Answer its questions, then remove it or record the resolution below it.',
          };
        }
      }
    }
  },
};
