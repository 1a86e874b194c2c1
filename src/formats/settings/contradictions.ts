import * as v from 'valibot';

export const contradictionsSettings = v.strictObject({});
