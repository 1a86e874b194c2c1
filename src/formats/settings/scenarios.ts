import * as v from 'valibot';

export const scenariosSettings = v.strictObject({});
