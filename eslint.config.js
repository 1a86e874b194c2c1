import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data flows one way: each folder imports only from those before it.
const LAYERS = [
  'repo',
  'formats',
  'project',
  'checks',
  'run',
  'judge',
  'gate',
  'report',
  'github',
  'cli',
];
// A folder that is not listed here is not in docs/architecture.md either.
const SUBJECTS = {
  formats: 'code data delivery documents handoff markdown prose reports scenarios settings',
  project:
    'code commits contradictions decisions delivery documents features handoff results scaffolds scenarios work',
  checks: 'contradictions gate reading scaffolds scenarios ssot steps test-results',
  run: 'copy',
  gate: 'test-runs',
  report: 'markdown status text',
  cli: 'hooks init',
};
const PURE_LAYERS = ['formats', 'project', 'checks', 'report'];

function importsOf(layer) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const forbidden = layer === 'cli' ? ['github'] : later;
  // From checks/<check>/, one step up is another check, so only two or more steps leave the layer.
  const up = layer === 'checks' ? '(\\.\\./){2,}' : '(\\.\\./)+';
  const patterns = [
    {
      regex: `^${up}((${forbidden.join('|')})/|action\\.js$)`,
      message: `src/${layer} may not import from a later layer: see docs/architecture.md.`,
    },
  ];
  if (layer !== 'github') {
    patterns.push({ regex: '^@actions/', message: 'Only src/github knows GitHub.' });
  }
  if (PURE_LAYERS.includes(layer)) {
    patterns.push({
      regex: '^(node:)?(fs|child_process|https?|net)(/|$)',
      message: `src/${layer} does no I/O: read through a Snapshot.`,
    });
  }
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

function subjectsOf(layer) {
  const message = `This folder is no subject of src/${layer}: see docs/architecture.md.`;
  return {
    files: [`src/${layer}/*/**/*.ts`],
    ignores: (SUBJECTS[layer]?.split(' ') ?? []).map((subject) => `src/${layer}/${subject}/**`),
    rules: { 'no-restricted-syntax': ['error', { selector: 'Program', message }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'build', 'coverage', 'fixtures'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'max-lines': ['error', 300],
    },
  },
  {
    // Patterns meet text from any repository, so none may take more than linear time.
    files: ['src/**/*.ts'],
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential' }],
    },
  },
  { files: ['__tests__/**/*.ts'], extends: [tseslint.configs.recommended] },
  LAYERS.map(importsOf),
  LAYERS.map(subjectsOf),
);
