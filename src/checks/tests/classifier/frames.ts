export interface Frame {
  readonly file: string;
  readonly line: number;
  /** The path was put together from a package name, so it is only the end of a real one. */
  readonly inferred?: true;
}

const SOURCE_ENDINGS =
  'py|[cm]?[jt]sx?|vue|svelte|rs|go|java|kts?|scala|groovy|cs|fs|vb|swift|rb|php|dart|feature|cc?|cpp';
// "a.ts:7", "a.cs:line 7", "a.py", line 7", "A.java:[7,2]", "a.ts(7,2)" and "a.dart 7:2".
const PLACE = new RegExp(
  String.raw`(?<![^\s("'\[<])([^\s("'\[<]{1,400}\.(?:${SOURCE_ENDINGS}))(?::line |"?, line |:\[?|\(| (?=\d{1,7}:))(\d{1,7})`,
);
const JVM_FRAME =
  /^\s{1,20}at (?:[\w.@]{1,80}\/{1,2})?((?:[a-z_]\w{0,80}\.){0,20})[A-Z][^(]{1,400}\((\w{1,200}\.\w{1,6}):(\d{1,7})\)/;
const INNERMOST_LAST = /\.py(?::\d|", line)/;
const MOST_LINES = 400;

/** The places that an error's text names, from where it was raised outwards. */
export function* framesIn(text: string): Generator<Frame> {
  const all = text.split('\n');
  const lines = INNERMOST_LAST.test(text) ? all.reverse() : all;
  for (const line of lines.slice(0, MOST_LINES)) {
    const [, packageName, source, jvmLine] = JVM_FRAME.exec(line) ?? [];
    if (packageName !== undefined) {
      const file = `${packageName.replaceAll('.', '/')}${source ?? ''}`;
      yield { file, line: Math.max(Number(jvmLine), 1), inferred: true };
      continue;
    }
    const [, file, number] = PLACE.exec(line.slice(0, 2000)) ?? [];
    if (file !== undefined) yield { file, line: Math.max(Number(number), 1) };
  }
}
