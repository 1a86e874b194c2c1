import { groupBy } from '../../../collections.js';
import {
  attributeTitlesIn,
  type TestDeclaration,
} from '../../../formats/code/test-declarations.js';
import { titleKey, titleKeysIn } from '../../../formats/code/titles.js';
import { baseName } from '../../../formats/path-names.js';
import { declaredTests } from '../../code/declared-tests.js';
import { holdsInOrder, templateOf } from '../../code/test-sources.js';
import type { Project } from '../../project.js';
import type { ClassifiedTest } from '../classified-test.js';

export interface PlacedTest extends TestDeclaration {
  readonly path: string;
}

/** Finds the results of a test that is known by its title in a source file or a roadmap. */
export class ResultIndex {
  private readonly byKey = new Map<string, ClassifiedTest[]>();
  private readonly keys = new Map<ClassifiedTest, readonly string[]>();

  constructor(
    private readonly project: Project,
    tests: readonly ClassifiedTest[],
  ) {
    const bound = scenarioBindings(project);
    for (const test of tests) {
      const own = titleKeysIn(test.name);
      const keys = [
        ...own,
        ...own.flatMap((key) => bound.get(key)?.map(({ title }) => title) ?? []),
      ];
      this.keys.set(test, keys);
      for (const key of new Set(keys)) {
        const holders = this.byKey.get(key) ?? [];
        holders.push(test);
        this.byKey.set(key, holders);
      }
    }
  }

  titled(title: string): ClassifiedTest[] {
    const exact = this.byKey.get(titleKey(title));
    const pieces = templateOf(title);
    if (exact || !pieces) return exact ?? [];
    const matching = [...this.keys].filter(([, [whole = '']]) => holdsInOrder(whole, pieces));
    return matching.map(([test]) => test);
  }

  /** Titles repeat across files and suites, so whatever else a name holds tells them apart. */
  declaredBy({ title, groups, path }: PlacedTest): ClassifiedTest[] {
    const key = titleKey(title);
    const siblings = this.project.parse(path, titleKeysOf);
    // "never warns" ends in "warns", and its results are not those of the shorter title.
    const isSiblings = (test: ClassifiedTest): boolean =>
      this.keys
        .get(test)
        ?.some((other) => other !== key && other.endsWith(key) && siblings?.has(other)) ?? false;
    let found = this.titled(title).filter(
      (test) => !this.isElsewhere(test, path) && !isSiblings(test),
    );
    const stem = baseName(path).replace(/\.\w+$/, '');
    for (const hint of [stem, ...groups].map(titleKey)) {
      const narrowed = found.filter((test) => this.keys.get(test)?.[0]?.includes(hint));
      if (narrowed.length > 0) found = narrowed;
    }
    return found;
  }

  private isElsewhere({ file }: ClassifiedTest, path: string): boolean {
    const isKnown = file !== undefined && this.project.snapshot.has(file);
    return isKnown && file !== path && file.endsWith('.feature') === path.endsWith('.feature');
  }
}

function titleKeysOf(text: string, path: string): Set<string> {
  return new Set(declaredTests(text, path).map(({ title }) => titleKey(title)));
}

/** pytest-bdd reports a scenario under the name of the function that `@scenario` binds it to. */
function scenarioBindings({ snapshot }: Project): Map<string, { title: string }[]> {
  const bindings = snapshot
    .search('@scenario(', ['.md'])
    .flatMap((path) => attributeTitlesIn(snapshot.peek(path) ?? '', path))
    .map(({ name, title }) => ({ name: titleKey(name), title: titleKey(title) }));
  return groupBy(bindings, ({ name }) => name);
}
