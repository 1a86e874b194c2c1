import { describe, expect, test } from '@jest/globals';
import { decodeText } from '../src/repo/decode.js';
import { blockingRules, check, wavegate } from './support/cli.js';
import { TestRepo } from './support/repo.js';

const DISCUSS = 'docs/feature/tides/discuss/wave-decisions.md';
const DESIGN = 'docs/feature/tides/design/wave-decisions.md';
const CONFIG = '.github/wavegate.yml';
const decisions = (limit) => `## Key Decisions\n- [D1] Row limit: ${limit}.\n`;

test.each([
  ['GBK', '2320b6a9b5a5b1a3c1f4c6daa3ba333020ccec', '# 订单保留期：30 天'],
  ['GBK, with one character', '44313a20333020ccec2e', 'D1: 30 天.'],
  ['Shift JIS', '2320928d95b682cd333093fa8ad495db8e9d82b782e98142', '# 注文は30日間保持する。'],
  ['Shift JIS, whose second byte is a backslash', '955c8ea63a20935c', '表示: 貼'],
  ['Windows-1252 with paired accents', '61e7e36f2065206f70e7e36f', 'ação e opção'],
  ['Windows-1252 with quotes', '93697492732094', '“it’s ”'],
])('%s is read', (_, hex, text) => {
  expect(decodeText(Buffer.from(hex, 'hex'))).toBe(text);
});

describe('a damaged document does not lower the verdict', () => {
  test.each([
    ['one zero byte', `${decisions(90)}\0`, 'contradictions/number'],
    [
      'binary data',
      Buffer.concat([Buffer.from(decisions(90)), Buffer.alloc(900)]),
      'gate/unreadable-file',
    ],
  ])('%s', (_, content, rule) => {
    const repo = new TestRepo();
    repo.commit({ [DISCUSS]: decisions(50) });
    repo.commit({ [DESIGN]: content });
    expect(blockingRules(check(repo, '--base', 'HEAD~1'))).toEqual([rule]);
    repo.commit({ [DISCUSS]: `${decisions(50)}\nMore.\n` });
    expect(check(repo, '--base', 'HEAD~1').verdict).toBe('pass');
  });
});

describe('the configuration', () => {
  test('takes presets and levels in any case', () => {
    const files = { [DISCUSS]: decisions(50), [DESIGN]: decisions(90) };
    const repo = new TestRepo().write({
      ...files,
      [CONFIG]: 'preset: RECOMMENDED\nrules: { contradictions: Warning }\n',
    });
    expect(check(repo).findings).toContainEqual(
      expect.objectContaining({ rule: 'contradictions/number', severity: 'warning' }),
    );
  });

  test.each([
    ['after a colon', 'exclude: []\npreset:\u00a0strict\n', 2],
    ['before a colon', 'preset\u00a0: strict\n', 1],
    ['in an indent', 'rules:\n\u00a0\u00a0steps: off\n', 2],
  ])('names a no-break space %s', (_, text, line) => {
    const { status, stderr } = wavegate(['check', new TestRepo().write({ [CONFIG]: text }).dir]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(`${CONFIG}:${line}: .*no-break space \\(U\\+00A0\\)`),
    ]);
  });
});
