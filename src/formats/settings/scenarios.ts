import * as v from 'valibot';

const words = v.array(v.pipe(v.string(), v.regex(/\S/, 'it may not be empty')));

export const scenariosSettings = v.strictObject({
  allowedWords: v.optional(
    v.pipe(words, v.description("The product's own words and phrases, such as API key.")),
    [],
  ),
  technicalWords: v.optional(
    v.pipe(words, v.description('Further words and phrases that scenarios may not use.')),
    [],
  ),
});
