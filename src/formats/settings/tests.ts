import * as v from 'valibot';

export const testsSettings = v.strictObject({});
