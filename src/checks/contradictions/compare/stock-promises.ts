import type { Clause } from '../claims/clauses.js';
import { keyTermsOf } from '../claims/phrases.js';
import { shareRealm } from '../claims/realms.js';
import type { Conflict, Sides } from '../conflict.js';

/** A promise that features often make, and that is broken in other words than its own. */
interface StockPromise {
  readonly name: string;
  /** Matches the whole of what is denied, so that a qualified promise is left alone. */
  readonly denied: RegExp;
  readonly broken: RegExp;
  /** Breaking it in these words leaves no doubt. */
  readonly certain: boolean;
}

const LISTED = /,? (?:n?or|and) |, |\//;
const ADD = String.raw`(?:add(?:s|ed|ing)?|introduc(?:e|es|ed|ing)|creat(?:e|es|ed|ing)|gains?|new)`;

function denying(things: string): RegExp {
  return new RegExp(
    String.raw`^(?:an? |any )?(?:${things})(?: at all| (?:in|for) (?:this \w+|v\d|the MVP|now))?[.;]?$`,
    'i',
  );
}

function adding(thing: string): RegExp {
  return new RegExp(
    String.raw`\b${ADD} (?:\S{1,60} ){0,4}(?:${thing})\b|\b(?:${thing}) (?:\S{1,60} ){0,2}(?:is|are) (?:added|introduced)\b`,
    'i',
  );
}

const PROMISES: readonly StockPromise[] = [
  {
    name: 'migration',
    denied: denying(
      '(?:new )?(?:(?:database|db|schema|EF) )?migrations?|(?:database |db )?schema changes?',
    ),
    broken: new RegExp(
      String.raw`\bmigration (?:\S{1,60} ){0,2}(?:adds|creates|alters|drops|renames)\b|${adding('migration(?! guide| path| note| doc)|(?:database|nullable) column').source}`,
      'i',
    ),
    certain: true,
  },
  {
    name: 'new dependency',
    denied: denying(
      '(?:new |additional |extra )(?:(?:runtime|external|third-party|production|npm) ){0,2}(?:dependenc(?:y|ies)|deps?|librar(?:y|ies)|packages?)|(?:runtime|external|third-party) dependencies',
    ),
    broken: adding(
      '(?<!dev[ -]|test[ -]|path )dependency(?! injection| inversion| rule)|(?:npm|third-party) (?:package|library)',
    ),
    certain: true,
  },
  {
    name: 'new endpoint',
    denied: denying('new (?:(?:API|HTTP|REST|backend) )?(?:endpoints?|routes?)'),
    broken:
      /\bnew (?:(?!the |an? |by |on |to |of |in )\S{1,60} ){0,3}(?:endpoint|route)\b|\badds? (?:an? |the )?(?:endpoint |route )?`?(?:GET|POST|PUT|PATCH|DELETE) \//i,
    certain: true,
  },
  {
    name: 'sign-in',
    denied: denying('(?:user )?(?:auth|authentication|log-?in|sign-?in|accounts?)'),
    broken:
      /\b(?:must|have to|has to|required? to) (?:sign|log) in\b|\brequires? (?:an? )?(?:log-?in|sign-?in|account|authentication)\b|\b(?:signs?|logs?) in (?:with|through|via|before)\b|^auth(?:entication)?: /i,
    certain: false,
  },
  {
    name: 'network access',
    denied: denying(
      '(?:network|internet)(?: (?:access|calls?|connection|connectivity|requests?))?',
    ),
    broken:
      /\b(?:fetch|download|upload|call|quer|sent|send|post)\w{0,3} (?:\S{1,40} ){0,6}(?:cloud|remote|hosted|online|internet|CDN)\b/i,
    certain: false,
  },
];

export function stockPromiseConflicts({ earlier, later }: Sides): Conflict[] {
  return PROMISES.flatMap(({ name, denied, broken, certain }) => {
    const makes = ({ denials }: Clause): boolean =>
      denials.some(
        ({ phrase, context, kind }) =>
          kind !== 'contrast' &&
          phrase.split(LISTED).some((item) => denied.test(item)) &&
          keyTermsOf(context).length === 0,
      );
    const promise = earlier.find((clause) => clause.firm && makes(clause)) ?? earlier.find(makes);
    if (!promise) return [];
    return later
      .filter(
        (clause) => clause.firm && broken.test(clause.affirmed) && shareRealm(promise, clause),
      )
      .map(({ decision }): Conflict => ({
        kind: 'polarity',
        earlier: promise.decision,
        later: decision,
        values: [`no ${name}`, name],
        certain: certain && promise.firm,
      }));
  });
}
