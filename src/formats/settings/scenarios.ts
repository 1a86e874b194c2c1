import * as v from 'valibot';
import { texts } from './text.js';

export const scenariosSettings = v.strictObject({
  allowedWords: v.optional(
    v.pipe(texts, v.description("The product's own words and phrases, such as API key.")),
    [],
  ),
  technicalWords: v.optional(
    v.pipe(texts, v.description('Further words and phrases that scenarios may not use.')),
    [],
  ),
});
