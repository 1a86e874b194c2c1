/** Step ids anywhere in a message. Git's own parser misses those that a blank line follows. */
export function stepIdsIn(message: string): string[] {
  return [...message.matchAll(/\bstep-id:[ \t]*(.*)/gi)].flatMap(([, value = '']) =>
    value.split(/[\s,]+/).filter((word) => /\d/.test(word)),
  );
}

/** The names by which a message may point at its feature: Task-Id, then the subject's scope. */
export function featureHintsIn(message: string): string[] {
  const task = /^task-id:[ \t]*(\S+)/im.exec(message)?.[1];
  const scope = /^\w+\(([^)\n]+)\)!?:/.exec(message)?.[1];
  return [task, scope].filter((hint) => hint !== undefined);
}
