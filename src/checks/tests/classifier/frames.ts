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
const JVM_FRAME = /^\s{1,20}at ([^(]{1,600})\((\w{1,200}\.(?:java|kt|scala|groovy)):(\d{1,7})\)/;
const INNERMOST_LAST = /\.py(?::\d|", line)/;
const MOST_LINES = 400;

/** The places that an error's text names, from where it was raised outwards. */
export function* framesIn(text: string): Generator<Frame> {
  const all = text.split('\n');
  const lines = INNERMOST_LAST.test(text) ? all.reverse() : all;
  for (const line of lines.slice(0, MOST_LINES)) {
    const frame = jvmFrameOn(line) ?? frameOn(line);
    if (frame) yield frame;
  }
}

function jvmFrameOn(line: string): Frame | undefined {
  const match = JVM_FRAME.exec(line);
  if (!match) return undefined;
  // "module/a.b.Class.method" lies in the folder a/b.
  const method = match[1] ?? '';
  const folders = method
    .slice(method.lastIndexOf('/') + 1)
    .split('.')
    .slice(0, -2);
  return {
    file: [...folders, match[2]].join('/'),
    line: Math.max(Number(match[3]), 1),
    inferred: true,
  };
}

function frameOn(line: string): Frame | undefined {
  const match = PLACE.exec(line.slice(0, 2000));
  return match ? { file: match[1] ?? '', line: Math.max(Number(match[2]), 1) } : undefined;
}
