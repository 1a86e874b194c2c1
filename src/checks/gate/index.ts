import type { Rule } from '../rule.js';
import { conflictMarkers } from './conflict-markers.js';
import { invalidWaiver } from './invalid-waiver.js';
import { loosened } from './loosened.js';
import { unreadableFile } from './unreadable-file.js';

/** Rules about the gate's own inputs. They run after the checks, whichever were chosen. */
export function gateRules(ruleNames: () => readonly string[]): Rule[] {
  return [loosened, invalidWaiver(ruleNames), conflictMarkers, unreadableFile];
}
