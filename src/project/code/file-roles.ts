import { deliveryFileName } from '../../formats/delivery/delivery-files.js';
import { runNameOf } from '../../formats/handoff/handoff-files.js';
import { baseName } from '../../formats/path-names.js';

export type FileRole = 'production' | 'test' | 'document' | 'other';

const CODE =
  /\.(?:py|[cm]?[jt]sx?|vue|svelte|rs|go|java|kts?|scala|cs|fs|swift|rb|php|exs?|erl|dart|c|cc|cpp|h|hpp|sh|ps1|lua|clj[cs]?|hs|ml|zig|groovy|vb|razor|mm?|jl|r|sql|tf)$/;
const DOCUMENT = /^docs?\/|\.(?:md|mdx|markdown|rst|adoc|txt)$/i;
const TEST_FOLDER =
  /(?:^|\/)(?:(?:[^/]*[._-])?(?:tests?|specs?|e2e|acceptance)|test[_-]?(?:support|utils?|helpers?|kit|fixtures)|__tests__|__mocks__|testdata|fixtures|step[_-]?definitions)\//i;
const TEST_FILE =
  /^(?:test_.*|conftest|tests?)\.\w+$|[._-](?:tests?|spec|steps)\.\w+$|[a-z0-9](?:Tests?|Spec|Steps|IT)\.\w+$|\.feature$/;

/** Whether the method's waves write such a file. Other JSON there is a tool's output, often huge. */
export function isMethodFile(path: string): boolean {
  return (
    /\.(?:md|feature|ya?ml)$|\/handoff\.json$/.test(path) ||
    runNameOf(path) !== undefined ||
    deliveryFileName(path) !== undefined
  );
}

/** What a file is for, judged by its path alone. */
export function roleOf(path: string): FileRole {
  if (DOCUMENT.test(path) && !path.endsWith('.feature')) return 'document';
  const name = baseName(path);
  if (TEST_FOLDER.test(path) || /[a-z]Tests?\//.test(path) || TEST_FILE.test(name)) return 'test';
  return CODE.test(name) ? 'production' : 'other';
}
