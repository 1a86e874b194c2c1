import { describeRule, gherkin, HOME, scenario, skeleton } from './cases.js';

const python = (...lines) => ({
  ...skeleton(),
  [`${HOME}/steps/tide_steps.py`]: `${lines.join('\n')}\n`,
});
const script = (...lines) => ({
  ...skeleton(),
  [`${HOME}/steps/tide.steps.ts`]: `${lines.join('\n')}\n`,
});
const IMPORT = 'from tides.adapters.driven.gauge import Gauge';
const WHEN = '@when("the skipper asks")\ndef ask(context):';

describeRule('scenarios/when-uses-adapter', [
  [
    'imported in the step',
    python(WHEN, `    ${IMPORT}`, '    Gauge().read()'),
    'warning/error',
    { line: 3 },
  ],
  ['imported there, and not used by name', python(WHEN, `    ${IMPORT}`), 'warning/error'],
  ['imported at the top', python(IMPORT, WHEN, '    Gauge().read()'), 'warning/error', { line: 1 }],
  [
    'under a long decorator',
    python(
      'from tides.adapters.driven import (',
      '    gauge as g,',
      ')',
      '@when(',
      '    "asks",',
      ')',
      'def ask(',
      '    context,',
      '):',
      '    g.read()',
    ),
    'warning/error',
  ],
  [
    'used in a Given and a fixture',
    python(
      IMPORT,
      WHEN,
      '    context.tides.ask()',
      '@given("a gauge")',
      'def gauge():',
      '    return Gauge()',
      'def helper():',
      '    Gauge()',
    ),
    '-',
  ],
  [
    'named in a string and a comment',
    python(IMPORT, WHEN, '    """Not the Gauge."""', '    ask("Gauge")  # Gauge'),
    '-',
  ],
  ['a driving adapter', python('from tides.adapters.cli import main', WHEN, '    main([])'), '-'],
  ['a driven port', python('from tides.ports.driven import Gauge', WHEN, '    ask(Gauge)'), '-'],
  [
    'a store, by its name alone',
    python('from tides.infrastructure.sqlite_store import Store', WHEN, '    Store()'),
    'notice/warning',
  ],
  [
    'in TypeScript',
    script(
      "import { Gauge } from '../../src/adapters/outbound/gauge.js';",
      "When('she asks', function () {",
      '  new Gauge().read();',
      '});',
    ),
    'warning/error',
  ],
  [
    'only as a type',
    script(
      "import type { Gauge } from '../../src/adapters/outbound/gauge.js';",
      "When('she asks', (gauge: Gauge) => {});",
    ),
    '-',
  ],
]);

describeRule('scenarios/capsys-in-then', [
  [
    'in a Then',
    python(WHEN, '    pass', '@then("it shows")', 'def shows(capsys):', '    pass'),
    'notice/error',
    { line: 5 },
  ],
  [
    'in a When that follows a Then',
    python(
      '@then("it shows")',
      'def shows(out):',
      '    pass  # no capsys',
      '@when("asks")',
      'def ask(capsys):',
      '    pass',
    ),
    '-',
  ],
]);

const EDIT = 'import sys\nsys.path.insert(0, "src")';
describeRule('scenarios/import-needs-noqa', [
  [
    'bare',
    python(EDIT, 'import tides', 'import gauge  # noqa: E402', 'from a import b'),
    'notice/error',
    { line: 3, related: [{ line: 5 }] },
  ],
  [
    'after a guarded edit',
    python('if SRC not in sys.path:', '    sys.path.append(SRC)', 'import tides'),
    'notice/error',
  ],
  [
    'on the first of several lines',
    python(EDIT, 'from tides import (  # noqa', '    ask,', ')'),
    '-',
  ],
  ['for the whole file', python('# ruff: noqa: E402', EDIT, 'import tides'), '-'],
  ['inside a function', python(EDIT, WHEN, '    import tides'), '-'],
]);

const at = (path) => ({ [path]: gherkin(scenario('')) });
describeRule(
  'scenarios/layout',
  [
    ['in a configured folder', at('legacy/high.feature'), '-'],
    ['in a package', at('packages/sea/tests/e2e/ID/acceptance/milestone_2_low_water.feature'), '-'],
    ["a bug's test", at('tests/regression/ID/bug-late-tide.feature'), '-'],
    ['elsewhere', at('features/ID/walking-skeleton.feature'), '-/error'],
    ['under another name', at(`${HOME}/tides.feature`), '-/notice'],
  ],
  { '.github/wavegate.yml': 'features:\n  case-0:\n    tests: [legacy]\n' },
);
