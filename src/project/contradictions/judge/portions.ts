import type { Material, Passage } from './passages.js';

/** Splits material that exceeds `size` characters, so that each part of one side meets each of the other. */
export function portionsOf({ earlier, later }: Material, size: number): Material[] {
  const half = Math.floor(size / 2);
  const earlierRoom = Math.max(half, size - sizeOf(later));
  const laterRoom = size - Math.min(earlierRoom, sizeOf(earlier));
  const laterParts = partsOf(later, laterRoom);
  return partsOf(earlier, earlierRoom).flatMap((part) =>
    laterParts.map((laterPart) => ({ earlier: part, later: laterPart })),
  );
}

function sizeOf(passages: readonly Passage[]): number {
  return passages.flatMap(({ lines }) => lines).reduce((sum, line) => sum + line.length + 1, 0);
}

function partsOf(passages: readonly Passage[], room: number): Passage[][] {
  const parts: Passage[][] = [];
  let left = 0;
  for (const piece of passages.flatMap((passage) => piecesOf(passage, room))) {
    const size = sizeOf([piece]);
    if (size > left) {
      parts.push([]);
      left = room;
    }
    parts.at(-1)?.push(piece);
    left -= size;
  }
  return parts;
}

/** Cuts a passage that is too long, at a heading where it can. */
function piecesOf(passage: Passage, room: number): Passage[] {
  const { lines } = passage;
  const pieces: Passage[] = [];
  for (let start = 0; start < lines.length;) {
    const first = lines[start] ?? '';
    if (first.length >= room) {
      const line = passage.line + start++;
      pieces.push(
        ...slicesOf(first, room - 1).map((text) => ({ ...passage, line, lines: [text] })),
      );
      continue;
    }
    let [end, used, heading] = [start, 0, start];
    for (; end < lines.length && (used += (lines[end]?.length ?? 0) + 1) <= room; end++) {
      if (lines[end]?.startsWith('#') === true && used > room / 2) heading = end;
    }
    if (end < lines.length && heading > start) end = heading;
    pieces.push({ ...passage, line: passage.line + start, lines: lines.slice(start, end) });
    start = end;
  }
  return pieces;
}

function slicesOf(text: string, length: number): string[] {
  return Array.from({ length: Math.ceil(text.length / length) }, (_, index) =>
    text.slice(index * length, (index + 1) * length).toWellFormed(),
  );
}
