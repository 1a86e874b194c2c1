// Each is far above what real repositories hold, and keeps a parse within a gigabyte of memory.
export const MAX_NESTING = 100;
export const MAX_JSON_ITEMS = 1_500_000;
export const MAX_YAML_CHARACTERS = 2 * 1024 ** 2;
export const MAX_YAML_ITEMS = 300_000;
export const MAX_YAML_ANCHORS_AND_ALIASES = 10_000;
export const MAX_MARKDOWN_TOKENS = 1_000_000;
export const MAX_CHECKLIST_LINES = 10_000;

/** Thrown by a parser that gives up on a file. The file is then reported as unreadable. */
export class LimitExceeded extends Error {}

/** What a parser returns, or the limit at which it gave up. */
export function orLimit<Value>(parse: () => Value): Value | LimitExceeded {
  try {
    return parse();
  } catch (error) {
    if (error instanceof LimitExceeded) return error;
    throw error;
  }
}
