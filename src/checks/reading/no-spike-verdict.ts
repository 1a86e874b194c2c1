import { spikeVerdictOf } from '../../project/features/spike.js';
import { waveStartsOf } from '../../project/features/waves.js';
import type { Rule } from '../rule.js';
import { about, type Anchor, inDistill } from './feature-finding.js';

const atSpike: Anchor = (feature) => waveStartsOf(feature).get('spike');

export const noSpikeVerdict: Rule = {
  id: 'reading/no-spike-verdict',
  summary: 'A spike ran, but its verdict is not recorded.',
  why: 'DISTILL inherits the walking skeleton of a promoted spike, and writes its own after any other.',
  fix: 'Record PROMOTE, DISCARD or PIVOT in spike/wave-decisions.md.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    inDistill(context)
      .filter((feature) => atSpike(feature) && !spikeVerdictOf(feature))
      .map((feature) =>
        about(
          context,
          feature,
          atSpike,
          'The spike has no verdict. Record PROMOTE, DISCARD or PIVOT in spike/wave-decisions.md.',
        ),
      ),
};
