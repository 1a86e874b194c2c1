import * as v from 'valibot';
import { texts } from './text.js';

export const testsSettings = v.strictObject({
  red: v.optional(
    v.pipe(texts, v.description('An error whose headline holds one of these texts is RED.')),
    [],
  ),
  scaffold: v.optional(
    v.pipe(texts, v.description('An error whose headline holds one of these is a scaffold.')),
    [],
  ),
  broken: v.optional(
    v.pipe(texts, v.description('An error whose headline holds one of these texts is BROKEN.')),
    [],
  ),
  notImplemented: v.optional(
    v.pipe(
      v.picklist(['by-language', 'red', 'broken']),
      v.description('The class of NotImplementedError, todo!() and their kin.'),
    ),
    'by-language',
  ),
});

export type TestsSettings = v.InferOutput<typeof testsSettings>;
