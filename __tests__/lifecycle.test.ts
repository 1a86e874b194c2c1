import { describe, expect, test } from '@jest/globals';
import {
  alertsRepo,
  delivery,
  distill,
  DOCS,
  grpcDesign,
  junitReport,
  STAGES,
} from './support/alerts-feature.js';
import { blockingRules, check } from './support/cli.js';
import { TestRepo } from './support/repo.js';

const failedChecks = (report) =>
  report.checks.filter(({ status }) => status === 'failed').map(({ name }) => name);
const aboveNotice = (report) => report.findings.filter(({ severity }) => severity !== 'notice');

test('a feature that follows the method passes at every stage, with no warning', () => {
  const repo = new TestRepo();
  const first = repo.commit();
  const seen = STAGES.map(({ name, files, message }) => {
    repo.commit(files, message);
    for (const flags of [['--base', first], [], ['--preset', 'strict']]) {
      expect({ name, findings: aboveNotice(check(repo, ...flags)) }).toEqual({
        name,
        findings: [],
      });
    }
    const report = check(repo, '--base', 'HEAD~1');
    expect(aboveNotice(report)).toEqual([]);
    return [
      name,
      report.status,
      report.features[0]?.next,
      report.scaffolds.length,
      report.features[0]?.steps?.done,
    ];
  });
  expect(seen).toEqual([
    ['product', 0, undefined, 0, undefined],
    ['discuss', 0, 'design', 0, undefined],
    ['design', 0, 'distill', 0, undefined],
    ['distill', 0, 'deliver', 2, undefined],
    ['roadmap', 0, 'deliver', 2, 0],
    ['01-01', 0, 'deliver', 1, 1],
    ['01-02', 0, null, 0, 2],
  ]);
});

const logAlone = Object.fromEntries(
  Object.entries(delivery(0).files).filter(([path]) => path.startsWith(DOCS)),
);

describe('each check blocks alone', () => {
  test('reading: a checklist says that a file which is there was not found', () => {
    const repo = alertsRepo('design');
    repo.commit({
      [`${DOCS}/distill/wave-decisions.md`]: `## Reading checklist\n\n+ ${DOCS}/discuss/user-stories.md\n- ${DOCS}/design/wave-decisions.md (not found)\n`,
    });
    const report = check(repo, '--base', 'HEAD~1');
    expect(failedChecks(report)).toEqual(['reading']);
    expect(report.status).toBe(1);
  });

  test('contradictions: DESIGN picks another protocol, and both places are cited', () => {
    const repo = alertsRepo('design');
    repo.commit(grpcDesign);
    const report = check(repo, '--base', 'HEAD~1');
    expect(failedChecks(report)).toEqual(['contradictions']);
    expect(report.findings[0]).toMatchObject({
      path: `${DOCS}/design/wave-decisions.md`,
      line: 5,
    });
    expect(report.findings[0].related[0]).toMatchObject({
      path: `${DOCS}/discuss/wave-decisions.md`,
      line: 5,
    });
    expect(report.CLARIFICATION_NEEDED).toBe(true);
    expect(report.questions).toHaveLength(1);
  });

  test('tests: BROKEN blocks where RED passes', () => {
    const repo = alertsRepo('distill').write({
      'reports/red.xml': junitReport('AssertionError: Not yet implemented -- RED scaffold'),
      'reports/broken.xml': junitReport("ModuleNotFoundError: No module named 'frost'"),
    });
    const red = check(repo, '--base', 'HEAD~1', '--test-report', 'reports/red.xml');
    expect(red).toMatchObject({ status: 0, tests: [{ class: 'red', cause: 'scaffold' }] });
    const broken = check(repo, '--base', 'HEAD~1', '--test-report', 'reports/b*.xml');
    expect(broken.tests).toMatchObject([{ class: 'broken', cause: 'import' }]);
    expect(failedChecks(broken)).toEqual(['tests']);
  });

  test('scaffolds: the last step leaves a stub', () => {
    const repo = alertsRepo('01-01');
    const { files, message } = delivery(1);
    repo.commit(
      {
        ...files,
        'src/frost/dismiss.py': `__SCAFFOLD__ = True\n${files['src/frost/dismiss.py']}\ndef undo():\n    raise AssertionError("Not yet implemented -- RED scaffold")\n`,
      },
      message,
    );
    const report = check(repo, '--base', 'HEAD~1');
    expect(failedChecks(report)).toEqual(['scaffolds']);
    expect(report.findings[0]).toMatchObject({
      path: 'src/frost/dismiss.py',
      feature: 'alerts',
    });
  });

  test('steps: a step is logged as committed, and no commit holds its work', () => {
    const repo = alertsRepo('roadmap');
    repo.commit(logAlone, 'feat(alerts): warn');
    expect(failedChecks(check(repo, '--base', 'HEAD~1'))).toEqual(['steps']);
  });
});

describe('old faults', () => {
  test('do not block a later change, even to the same feature', () => {
    const repo = alertsRepo('roadmap');
    repo.commit(logAlone, 'feat(alerts): warn');
    repo.commit({ 'NOTES.md': 'Unrelated.\n' });
    expect(check(repo, '--base', 'HEAD~1')).toMatchObject({ status: 0, features: [] });

    repo.commit({ [`${DOCS}/discuss/story-map.md`]: '# Story map\n\nUS-01 first, then US-02.\n' });
    const report = check(repo, '--base', 'HEAD~1');
    expect(report.status).toBe(0);
    expect(report.findings).toContainEqual(
      expect.objectContaining({ rule: 'steps/missing-commit', new: false, blocking: false }),
    );
    expect(check(repo).status).toBe(1);
  });

  test('an old contradiction blocks the change that adds scenarios', () => {
    const repo = alertsRepo('design');
    repo.commit(grpcDesign);
    repo.commit(
      Object.fromEntries(Object.entries(distill).filter(([path]) => !path.startsWith(DOCS))),
    );
    const report = check(repo, '--base', 'HEAD~1');
    expect(blockingRules(report)).toEqual(['contradictions/choice']);
    expect(report.findings[0].new).toBe(false);
  });

  test('stay old when their lines move and their feature is renamed', () => {
    const repo = alertsRepo('design');
    repo.commit(grpcDesign);
    const [[path, text]] = Object.entries(grpcDesign);
    repo.write({ [path]: `\n\n${text}` }).git('mv', DOCS, 'docs/feature/frost-alerts');
    repo.commit();
    const report = check(repo, '--base', 'HEAD~1');
    expect(report.status).toBe(0);
    expect(report.findings).toContainEqual(
      expect.objectContaining({
        rule: 'contradictions/choice',
        feature: 'frost-alerts',
        line: 7,
        new: false,
      }),
    );
  });
});
