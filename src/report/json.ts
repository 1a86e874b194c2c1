/** Runners obey `##[` anywhere in a log line, so it is written with an escape that parses the same. */
export function renderJson(value: object): string {
  return `${JSON.stringify(value, null, 2).replaceAll('##[', '##\\u005b')}\n`;
}
