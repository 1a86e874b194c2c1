import { expect, test } from '@jest/globals';
import { parseSupersession } from '../../src/formats/documents/adr.js';
import { parseAgent, parseCatalog } from '../../src/formats/documents/agent-catalog.js';
import { parseChecklists } from '../../src/formats/documents/checklist.js';
import { parseIgnoreFile } from '../../src/formats/gitignore.js';
import { parseManifest } from '../../src/formats/code/manifests.js';
import { linksIn, parsePage, pathsIn, scriptsIn } from '../../src/formats/documents/references.js';
import { parseUpstreamIssues } from '../../src/formats/documents/upstream-issues.js';
import { parseChangelog, parseVersionFile } from '../../src/formats/documents/versions.js';
import { forAll, linesOutside, textOf } from '../support/properties.js';

const MANIFESTS = ['package.json', 'pyproject.toml', 'pom.xml', 'a.csproj', 'setup.py', 'go.mod'];
const linesIn = (value) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => (key === 'line' ? [inner] : linesIn(inner)))
    : [];

test.each([
  [
    'checklists',
    parseChecklists,
    [
      '## Inputs read',
      '+ ',
      '- ',
      '⊘ ',
      '`',
      '|',
      'design/a.md',
      '{a,b}',
      ' (not found)',
      '<!--',
      '-->',
    ],
  ],
  [
    'references',
    (text) => [linksIn, pathsIn, scriptsIn].map((scan) => scan(parsePage(text))),
    ['```', 'bash', '`', '[a](', ')', 'a/b.md', 'cd ', 'npm run x', '<!--', '-->', '&&'],
  ],
  [
    'upstream issues',
    parseUpstreamIssues,
    ['## UI-1', '### 2. ', 'Status: open', '## Resolution', '- [ ] ', '```'],
  ],
  [
    'changelogs',
    (text) => [parseChangelog(text), parseVersionFile(text)],
    ['## ', '1.2.3', 'Unreleased', '---', '- '],
  ],
  ['decision records', parseSupersession, ['Status', ': ', 'Superseded by ', 'ADR-2', '## ']],
  [
    'catalogs',
    (text) => [parseCatalog(text), parseAgent(text)],
    ['---\nname: a\n', '\n---', 'agents:', '  a:', '  - ', 'model: b', '[', ']'],
  ],
  [
    'manifests',
    (text) => MANIFESTS.map((name) => parseManifest(text, name)),
    [
      '[project]',
      'version = "1.0"',
      '{"version":"1"}',
      '<project>',
      '<version>1</version>',
      '</project>',
      'module a',
    ],
  ],
])('%s parse from any text, and cite only its lines', (_name, parse, pieces) => {
  forAll(textOf(pieces), (text) => expect(linesOutside(text, linesIn(parse(text)))).toEqual([]));
});

test('any .gitignore can be read, and its last line decides', () => {
  forAll(textOf(['*', '**', '/', '!', '[', ']', '\\', '(', 'docs', '.md']), (text) => {
    expect(parseIgnoreFile(`${text}\n*.md`)('docs/a.md')).toBe(true);
    expect(parseIgnoreFile(`*.md\n${text}`)('docs/a.md')).not.toBeUndefined();
  });
});
