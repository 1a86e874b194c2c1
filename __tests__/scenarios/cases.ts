import { beforeAll, describe, expect, test } from '@jest/globals';
import { check } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/repo.js';

// In a case's paths and texts, "ID" stands for its feature's id.
export const DOCS = 'docs/feature/ID';
export const HOME = 'tests/acceptance/ID/acceptance';
export const SKELETON = `${HOME}/walking-skeleton.feature`;
export const MILESTONE = `${HOME}/milestone-1-tides.feature`;
export const DISTILL = `${DOCS}/distill/wave-decisions.md`;
export const DESIGN = `${DOCS}/design/wave-decisions.md`;

export function scenario(tags, name = 'A skipper sees the tide', ...steps) {
  return [`  ${tags}`, `  Scenario: ${name}`, ...steps.map((step) => `    ${step}`)].join('\n');
}

export function gherkin(...scenarios) {
  return `Feature: Tides\n${scenarios.join('\n')}\n`;
}

export function skeleton(tags = '', ...steps) {
  return { [SKELETON]: gherkin(scenario(`@walking_skeleton ${tags}`, undefined, ...steps)) };
}

/**
 * Puts each case in a feature of its own and runs the gate once for each preset. A case is its
 * name, its files, and the rule's levels as "recommended/strict", or "-" when it reports nothing.
 */
export function describeRule(rule, cases, shared = {}) {
  describe(rule, () => {
    const idOf = (index) => `case-${index}`;
    let reports;
    beforeAll(() => {
      const dir = writeFiles(tempFolder(), shared);
      cases.forEach(([, files], index) => {
        const named = (text) => text.replace(/\bID\b/g, idOf(index));
        const entries = Object.entries({ [`${DOCS}/README.md`]: '# Tides\n', ...files });
        writeFiles(dir, Object.fromEntries(entries.map((entry) => entry.map(named))));
      });
      reports = ['recommended', 'strict'].map((preset) =>
        check(dir, '--only', 'scenarios', '--preset', preset),
      );
    });

    test.each(cases.map(([name, , levels, where], index) => [name, levels, where, idOf(index)]))(
      '%s: %s',
      (_name, levels, details, id) => {
        const found = reports.map(({ findings }) =>
          findings.filter((finding) => finding.rule === rule && finding.feature === id),
        );
        const seen = found.map((own) => own.map(({ severity }) => severity).join('+') || '-');
        expect(seen.join('/')).toBe(levels === '-' ? '-/-' : levels);
        if (details) expect(found[1][0]).toMatchObject(details);
      },
    );
  });
}

export const saying = (text) => ({ message: expect.stringContaining(text) });
