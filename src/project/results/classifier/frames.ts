export interface Frame {
  readonly file: string;
  readonly line: number;
  /** On the JVM, `file` is a bare name, and only the method's package tells its folder. */
  readonly method?: string;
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
export function framesIn(text: string): Frame[] {
  const lines = INNERMOST_LAST.test(text)
    ? text.split('\n').slice(-MOST_LINES).reverse()
    : text.split('\n', MOST_LINES);
  return lines
    .map((line) => jvmFrameOn(line) ?? frameOn(line))
    .filter((frame) => frame !== undefined);
}

function jvmFrameOn(line: string): Frame | undefined {
  const match = JVM_FRAME.exec(line);
  if (!match) return undefined;
  return { file: match[2] ?? '', line: Math.max(Number(match[3]), 1), method: match[1] ?? '' };
}

/** The end of the path of a JVM frame's file: "module/a.b.Class.method" lies in the folder a/b. */
export function pathEndingOf(method: string, file: string): string {
  const folders = method
    .slice(method.lastIndexOf('/') + 1)
    .split('.')
    .slice(0, -2);
  return [...folders, file].join('/');
}

function frameOn(line: string): Frame | undefined {
  const match = PLACE.exec(line.slice(0, 2000));
  return match ? { file: match[1] ?? '', line: Math.max(Number(match[2]), 1) } : undefined;
}
