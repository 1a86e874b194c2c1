import * as v from 'valibot';

export const text = v.pipe(v.string(), v.regex(/\S/, 'it may not be empty'));

export const texts = v.array(text);
