import * as v from 'valibot';

const spelling = v.pipe(v.string(), v.regex(/[A-Za-z0-9]/, 'it must hold a letter or a digit'));

export const contradictionsSettings = v.strictObject({
  choices: v.optional(
    v.pipe(
      v.record(
        v.string(),
        v.pipe(
          v.array(v.union([spelling, v.array(spelling)])),
          v.minLength(2, 'it must list two options or more'),
        ),
      ),
      v.description(
        'Options that exclude each other, under the name of what they are options for. An option is a phrase, or a list of its spellings.',
      ),
    ),
    {},
  ),
});
