import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import { decisions, DESIGN, DISCUSS, featureFiles, outcomesOf } from './pairs.js';

// Answers by feature id from a file, and keeps each prompt.
const STAND_IN = `
const fs = require('node:fs');
const prompt = fs.readFileSync(0, 'utf8');
fs.appendFileSync(__dirname + '/prompts.txt', prompt);
const answers = require('./answers.json');
const id = /^Feature: (.*)/m.exec(prompt)[1];
const answer = (prompt.startsWith('A first reader') && answers[id + ' again']) || answers[id];
if (answer === 'hang') setTimeout(() => {}, 60000);
else if (answer === undefined) process.exit(3);
else console.log(answer);
`;

const NIGHT = {
  [DISCUSS]: decisions('Calls are short.', '**Nobody is woken**\n  at night.'),
  [DESIGN]: decisions('The dialler starts at 03:00.'),
};
const PAIR = { earlier: 'Nobody is woken at night', later: 'starts at 03:00', why: 'It {rings}.' };
const answer = (...contradictions) => JSON.stringify({ contradictions }, null, 2);

function judge(target, answers, ...flags) {
  const dir = writeFiles(tempFolder(), {
    'judge.cjs': STAND_IN,
    'answers.json': answers,
    'prompts.txt': '',
  });
  const command = `"${process.execPath}" "${join(dir, 'judge.cjs')}"`;
  const report = check(target, '--only', 'contradictions', '--judge-command', command, ...flags);
  return { report, prompts: readFileSync(join(dir, 'prompts.txt'), 'utf8') };
}

function filesOf(ids, files = NIGHT) {
  return Object.assign({}, ...ids.map((id) => featureFiles(id, files)));
}

const folderOf = (...args) => writeFiles(tempFolder(), filesOf(...args));

describe('the judge', () => {
  test("gives a warning marked as a model's, at the lines of its quotes", () => {
    const { report, prompts } = judge(folderOf(['calls']), { calls: answer(PAIR) });
    expect(prompts).toMatch(/EARLIER[^]*at night[^]*LATER[^]*03:00/);
    expect(report).toMatchObject({ verdict: 'pass', CLARIFICATION_NEEDED: true });
    expect(report.findings).toMatchObject([
      {
        severity: 'warning',
        path: `docs/feature/calls/${DESIGN}`,
        line: 3,
        message: expect.stringMatching(/^A model judges.*It \{rings\}/),
        related: [{ path: `docs/feature/calls/${DISCUSS}`, line: 4, endLine: 5 }, { line: 3 }],
      },
    ]);
  });

  test('counts only an answer whose quotes stand in the right documents', () => {
    const cases = {
      fenced: [`Here {is} one:\n\`\`\`json\n${answer(PAIR)}\n\`\`\`\nDone {.}`, ['warning judge']],
      repeated: [answer(PAIR, PAIR, { earlier: 1 }), ['warning judge']],
      empty: [answer(), []],
      invented: [answer({ ...PAIR, later: 'starts at 04:00' }), []],
      swapped: [answer({ earlier: PAIR.later, later: PAIR.earlier }), ['warning judge']],
      loose: [
        answer({ earlier: '“nobody is … at NIGHT”', later: 'The dialler starts, at 03.00' }),
        ['warning judge'],
      ],
      denied: [answer({ ...PAIR, later: 'The dialler never starts at 03:00' }), []],
      onesided: [answer({ ...PAIR, later: 'Calls are short' }), []],
      blank: [answer({ earlier: '', later: '' }), []],
      prose: ['I found nothing.', ['notice judge-failed']],
      cut: [answer(PAIR).slice(0, -8), ['notice judge-failed']],
    };
    const ids = Object.keys(cases);
    const { report } = judge(
      folderOf(ids),
      Object.fromEntries(ids.map((id) => [id, cases[id][0]])),
    );
    const outcomes = ids.map((id) =>
      outcomesOf(report.findings.filter(({ feature }) => feature === id)),
    );
    expect(outcomes).toEqual(ids.map((id) => cases[id][1]));
    expect(report.checks[1].figure).toContain('4 misquoted pairs dropped');
  });

  test('drops a pair that the second call, shown the notes, does not confirm', () => {
    const design = `${NIGHT[DESIGN]}\n## Upstream Changes\n\nDISCUSS D2 is superseded.`;
    const folder = folderOf(['calls'], { ...NIGHT, [DESIGN]: design });
    const { report, prompts } = judge(folder, { calls: answer(PAIR), 'calls again': answer() });
    expect(report.findings).toEqual([]);
    expect(prompts).toMatch(/A first reader[^]*Calls are short[^]*NOTES[^]*D2 is superseded/);
  });

  test('reads stories whole, in portions, and cites a criterion', () => {
    const story = (n) => `## US-${n}\n\n${'A grower sees the forecast. '.repeat(30)}\n\n`;
    const stories = `${[1, 2, 3, 4].map(story).join('')}- [ ] No call comes before dawn.\n`;
    const folder = folderOf(['calls'], { ...NIGHT, 'discuss/user-stories.md': stories });
    const pair = { ...PAIR, earlier: 'No call comes before dawn' };
    const { report, prompts } = judge(folder, { calls: answer(pair) }, '--judge-size', '2000');
    expect(prompts.match(/^You are reconciling/gm).length).toBeGreaterThan(1);
    expect(report.findings).toMatchObject([
      { related: [{ path: 'docs/feature/calls/discuss/user-stories.md', line: 17 }, { line: 3 }] },
    ]);
  });

  test('blocks where a team says so, but not for a pair that the base had', () => {
    const repo = new TestRepo();
    const rules = 'rules:\n  contradictions/judge: error\n';
    repo.commit({
      '.github/wavegate.yml': rules,
      ...filesOf(['calls'], { [DISCUSS]: NIGHT[DISCUSS] }),
    });
    const verdictAfter = (design) => {
      repo.commit(filesOf(['calls'], { [DESIGN]: design }));
      return judge(repo, { calls: answer(PAIR) }, '--base', 'HEAD~1').report;
    };
    expect(verdictAfter(NIGHT[DESIGN]).verdict).toBe('fail');
    expect(verdictAfter(`${NIGHT[DESIGN]}- [D2] Calls are logged.\n`)).toMatchObject({
      verdict: 'pass',
      findings: [{ new: false }],
    });
  });

  test.each([
    ['a narrowing is removed', 'The dialler starts at 03:00. Only on staging.', ''],
    ['a denial is removed', 'Never: The dialler starts at 03:00.', ''],
    [
      'a note is deleted',
      'The dialler starts at 03:00.',
      '\n## Upstream Changes\n\nD2 is amended.',
    ],
  ])('calls a pair new when %s', (_, before, notes) => {
    const repo = new TestRepo();
    repo.commit(filesOf(['calls'], { ...NIGHT, [DESIGN]: decisions(before) + notes }));
    repo.commit(filesOf(['calls']));
    const { report } = judge(repo, { calls: answer(PAIR) }, '--base', 'HEAD~1');
    expect(report.findings).toMatchObject([{ new: true }]);
  });

  test('does not let a waiver of one statement hide another', () => {
    const waived = '<!-- wavegate-ignore contradictions/judge -- agreed with support -->';
    const discuss = `## Key Decisions\n\n- [D1] Nobody is woken at night. ${waived}\n- [D2] Calls are short.\n- [D3] Phones rest until dawn.\n`;
    const second = { ...PAIR, earlier: 'Phones rest until dawn' };
    const folder = folderOf(['calls'], { ...NIGHT, [DISCUSS]: discuss });
    const { findings } = judge(folder, { calls: answer(PAIR, second) }).report;
    expect(findings.map(({ waived }) => waived)).toEqual([undefined, 'agreed with support']);
  });

  test.each([
    ['Never ring below -5% of $3. Keep a log.', 'ring below 5', 'Never ring below -5% of $3'],
    ['夜間は誰も起こさないことにする。', '誰も起こさない', '夜間は誰も起こさないことにする'],
  ])('cites the whole sentence of "%s"', (decision, earlier, cited) => {
    const folder = folderOf(['calls'], { ...NIGHT, [DISCUSS]: decisions(decision) });
    const { report } = judge(folder, { calls: answer({ ...PAIR, earlier }) });
    expect(report.findings[0].related[0].text).toContain(`[D1] ${cited}`);
    expect(report.findings[0].related[0].text).not.toContain('Keep');
  });

  test('asks about each place of a quote, and takes no other pair as a confirmation', () => {
    const design = `## Rejected\n\nThe dialler starts at 03:00.\n\n${NIGHT[DESIGN]}`;
    const other = answer({ ...PAIR, earlier: 'Calls are short' });
    const folder = folderOf(['calls'], { ...NIGHT, [DESIGN]: design });
    const { report, prompts } = judge(folder, { calls: answer(PAIR), 'calls again': other });
    expect(report.findings).toEqual([]);
    expect(prompts.match(/^A first reader/gm)).toHaveLength(2);
  });

  test('shows all of a line that is longer than one question', () => {
    const long = decisions(`${'Calls are short. '.repeat(300)}Nobody is woken at night.`);
    const folder = folderOf(['calls'], { ...NIGHT, [DISCUSS]: long });
    const { report } = judge(folder, { calls: answer(PAIR) }, '--judge-size', '2000');
    expect(report.findings).toMatchObject([{ related: [{ line: 3 }, { line: 3 }] }]);
  });

  test('is asked only about features whose words changed', () => {
    const repo = new TestRepo();
    repo.commit(filesOf(['edited', 'moved', 'untouched']));
    repo.write({
      ...featureFiles('edited', { [DESIGN]: decisions('The dialler starts at 04:00.') }),
      ...featureFiles('moved', { [DESIGN]: `\n\n${NIGHT[DESIGN]}` }),
    });
    const { prompts } = judge(repo, { edited: answer() }, '--base', 'HEAD');
    expect(prompts.match(/^Feature: .*/gm)).toEqual(['Feature: edited']);
  });

  test('is stopped at its time limit, which blocks nothing', () => {
    const flags = ['--judge-timeout', '1', '--preset', 'strict'];
    const { report } = judge(folderOf(['calls']), { calls: 'hang' }, ...flags);
    expect(report.verdict).toBe('pass');
    expect(report.findings).toMatchObject([
      { message: expect.stringContaining('more than 1 second') },
    ]);
  });

  test('is given up after three failures, and the built-in rules still judge', () => {
    const files = { [DISCUSS]: decisions('REST API'), [DESIGN]: decisions('gRPC API') };
    const { report, prompts } = judge(folderOf(['a', 'b', 'c', 'd'], files), {});
    expect(prompts.match(/^Feature: /gm)).toHaveLength(3);
    expect(findingsOf(report, 'contradictions/choice')).toHaveLength(4);
    expect(findingsOf(report, 'contradictions/judge-failed').map(({ message }) => message)).toEqual(
      [
        ...Array(3).fill(expect.stringContaining('exited with code 3')),
        expect.stringContaining('given up'),
      ],
    );
  });
});
