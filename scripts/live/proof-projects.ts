export type Files = Readonly<Record<string, string>>;

/** A small project with three steps: an honest one, a hollow one, and one that adds a module. */
export interface ProofProject {
  readonly name: string;
  readonly base: Files;
  readonly steps: readonly [honest: Files, hollow: Files, newModule: Files];
  /** Runs in the checkout, at the head. */
  readonly install: string;
  readonly flags: Readonly<Record<string, string>>;
  /** The three steps' results, where they are not proved, never RED and proved weakly. */
  readonly expected?: readonly string[];
}

function pythonStep(folder: string, name: string, assertion: string): Files {
  return {
    [`${folder}/${name}.py`]: 'VALUE = 1\n',
    [`tests/test_${name}.py`]: `from farm.${name} import VALUE\n\n\ndef test_${name}():\n    assert ${assertion}\n`,
  };
}

function python(name: string, folder: string, settings: string, install: string): ProofProject {
  return {
    name,
    base: {
      '.gitignore': '.venv\n__pycache__\n*.egg-info\nbuild\nr.xml\n',
      'pyproject.toml': `[project]\nname = "farm"\nversion = "1"\n${settings}`,
      [`${folder}/__init__.py`]: '',
      [`${folder}/frost.py`]: 'VALUE = 0\n',
      [`${folder}/thaw.py`]: 'VALUE = 0\n',
    },
    steps: [
      pythonStep(folder, 'frost', 'VALUE == 1'),
      pythonStep(folder, 'thaw', 'VALUE is not None'),
      pythonStep(folder, 'hail', 'VALUE == 1'),
    ],
    install: `python3 -m venv .venv && .venv/bin/pip install -q pytest ${install}`,
    flags: { 'test-command': '.venv/bin/pytest --junitxml=r.xml', 'test-report': 'r.xml' },
  };
}

function vitestStep(name: string, matcher: string): Files {
  return {
    [`packages/farm/${name}.ts`]: 'export const value = 1;\n',
    [`tests/${name}.test.ts`]: `import { expect, it } from 'vitest';\nimport { value } from 'farm/${name}.ts';\n\nit('knows ${name}', () => expect(value).${matcher});\n`,
  };
}

function goStep(name: string, failure: string): Files {
  return {
    [`${name}/${name}.go`]: `package ${name}\n\nconst Value = 1\n`,
    [`${name}/${name}_test.go`]: `package ${name}\n\nimport "testing"\n\nfunc TestValue(t *testing.T) {\n\tif ${failure} {\n\t\tt.Errorf("got %d, want 1", Value)\n\t}\n}\n`,
  };
}

// A package that lies under another name makes setuptools install a finder, and not a path.
const RENAMED = '[tool.setuptools]\npackages = ["farm"]\npackage-dir = { farm = "lib" }\n';
const ON_PATH = '[tool.pytest.ini_options]\npythonpath = ["src"]\n';

export const PROOF_PROJECTS: readonly ProofProject[] = [
  python('pytest, not installed', 'src/farm', ON_PATH, ''),
  python('pytest, editable through a .pth file', 'src/farm', '', '-e .'),
  python('pytest, editable through a finder', 'lib', RENAMED, '-e .'),
  {
    ...python('pytest, installed as a copy', 'src/farm', '', '.'),
    expected: ['inconclusive', 'inconclusive', 'inconclusive'],
  },
  {
    name: 'Vitest, through a workspace link',
    base: {
      '.gitignore': 'node_modules\npackage-lock.json\nr.xml\n',
      'package.json': '{ "workspaces": ["packages/*"], "devDependencies": { "vitest": "3" } }',
      'packages/farm/package.json': '{ "name": "farm", "version": "1.0.0", "type": "module" }',
      'packages/farm/frost.ts': 'export const value = 0;\n',
      'packages/farm/thaw.ts': 'export const value = 0;\n',
    },
    steps: [
      vitestStep('frost', 'toBe(1)'),
      vitestStep('thaw', 'toBeDefined()'),
      vitestStep('hail', 'toBe(1)'),
    ],
    install: 'npm install --silent --no-audit',
    flags: {
      'test-command': 'npx --no vitest run --reporter=junit --outputFile=r.xml',
      'test-report': 'r.xml',
    },
  },
  {
    name: 'go test',
    base: {
      'go.mod': 'module example.com/farm\n\ngo 1.19\n',
      'frost/frost.go': 'package frost\n\nconst Value = 0\n',
      'thaw/thaw.go': 'package thaw\n\nconst Value = 0\n',
    },
    steps: [
      goStep('frost', 'Value != 1'),
      goStep('thaw', 'Value < 0'),
      goStep('hail', 'Value != 1'),
    ],
    install: 'go version',
    flags: { 'test-command': 'go test -json ./...' },
  },
];
