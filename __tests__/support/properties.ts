import fc from 'fast-check';

/** Checks a property on the same generated inputs in every run. */
export function forAll(arbitrary, check, numRuns = 300) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 20260302, numRuns },
  );
}

/** Text made of a format's own pieces and of noise, in any order. */
export function textOf(pieces) {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom('\n', '\n', ' ', ...pieces) },
    fc.string({ unit: 'grapheme', maxLength: 6 }),
  );
  return fc.array(piece, { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));
}

export function linesOutside(text, lines) {
  const last = text.split('\n').length;
  return lines.filter((line) => !(Number.isInteger(line) && line >= 1 && line <= last));
}
